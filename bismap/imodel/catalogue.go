package imodel

import (
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/ifcbis/ifcbis/bismap"
)

// readCatalogue reads the classes of a file's schemas; names gives each class id's name.
func readCatalogue(db querier, names map[int64]string) (*bismap.Catalogue, error) {
	c := &bismap.Catalogue{Schemas: map[string]string{}, CodeSpecs: map[string]bismap.ID{}, Classes: map[string]*bismap.Class{}}
	byID := map[int64]*bismap.Class{}
	// class returns a throwaway for the custom attribute classes, which are left out.
	class := func(id int64) *bismap.Class {
		if found := byID[id]; found != nil {
			return found
		}
		return new(bismap.Class)
	}
	specs, err := readNames(db, `SELECT Id, Name FROM bis_CodeSpec`)
	for id, name := range specs {
		c.CodeSpecs[name] = bismap.ID(id)
	}
	return c, errors.Join(err,
		each(db, `SELECT Name, printf('%d.%d.%d', VersionDigit1, VersionDigit2, VersionDigit3) FROM ec_Schema`, func(rows *sql.Rows) error {
			var name, version string
			err := rows.Scan(&name, &version)
			c.Schemas[name] = version
			return err
		}),
		each(db, `SELECT c.Id, c.Modifier = 1 FROM ec_Class c JOIN ec_Schema s ON s.Id = c.SchemaId
			WHERE c.Type <> 3 AND s.Name NOT LIKE 'ECDb%'`, func(rows *sql.Rows) error {
			var id int64
			found := new(bismap.Class)
			err := rows.Scan(&id, &found.Abstract)
			byID[id], c.Classes[names[id]] = found, found
			return err
		}),
		each(db, `SELECT ClassId, BaseClassId FROM ec_ClassHasBaseClasses ORDER BY ClassId, Ordinal`, func(rows *sql.Rows) error {
			var id, base int64
			err := rows.Scan(&id, &base)
			class(id).Bases = append(class(id).Bases, names[base])
			return err
		}),
		each(db, propertiesQuery, func(rows *sql.Rows) error {
			id, p, err := scanProperty(rows, names)
			class(id).Properties = append(class(id).Properties, p)
			return err
		}),
		each(db, constraintsQuery, func(rows *sql.Rows) error {
			var id, allowed int64
			var isTarget bool
			var found bismap.Constraint
			err := rows.Scan(&id, &isTarget, &found.Min, &found.Max, &found.Exact, &allowed)
			end := &class(id).Source
			if isTarget {
				end = &class(id).Target
			}
			if *end == nil {
				*end = &found
			}
			(*end).Classes = append((*end).Classes, names[allowed])
			return err
		}),
	)
}

const (
	propertiesQuery = `
		SELECT p.ClassId, p.Name, p.Kind, coalesce(e.UnderlyingPrimitiveType, p.PrimitiveType, 0),
			coalesce(p.StructClassId, p.NavigationRelationshipClassId, 0), coalesce(p.NavigationDirection, 1) = 2,
			iif(e.IsStrict, e.EnumValues, '[]')
		FROM ec_Property p LEFT JOIN ec_Enumeration e ON e.Id = p.EnumerationId ORDER BY p.ClassId, p.Ordinal`
	constraintsQuery = `
		SELECT r.RelationshipClassId, r.RelationshipEnd, r.MultiplicityLowerLimit, coalesce(r.MultiplicityUpperLimit, 0),
			NOT r.IsPolymorphic, c.ClassId
		FROM ec_RelationshipConstraint r JOIN ec_RelationshipConstraintClass c ON c.ConstraintId = r.Id ORDER BY c.Id`
)

var (
	propertyKinds  = map[int]string{1: "struct", 2: "array", 3: "array", 4: "navigation"}
	primitiveTypes = map[int]string{
		0x101: "binary", 0x201: "boolean", 0x301: "dateTime", 0x401: "double", 0x501: "int", 0x601: "long",
		0x701: "point2d", 0x801: "point3d", 0x901: "string", 0xa01: "binary",
	}
)

func scanProperty(rows *sql.Rows, names map[int64]string) (classID int64, p bismap.PropertySchema, err error) {
	var kind, primitive int
	var related int64
	var enumeration []byte
	if err := rows.Scan(&classID, &p.Name, &kind, &primitive, &related, &p.Backward, &enumeration); err != nil {
		return 0, p, err
	}
	if p.Class = names[related]; kind != 0 {
		p.Type = propertyKinds[kind]
		return classID, p, nil
	}
	p.Type = primitiveTypes[primitive]
	var values []struct {
		IntValue    *int
		StringValue string
	}
	err = json.Unmarshal(enumeration, &values)
	for _, v := range values {
		if v.IntValue != nil {
			v.StringValue = fmt.Sprint(*v.IntValue)
		}
		p.Values = append(p.Values, v.StringValue)
	}
	return classID, p, err
}

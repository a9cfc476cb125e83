package main

import (
	"bytes"
	"compress/gzip"
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"regexp"

	"github.com/ifcbis/ifcbis/bismap/imodel"
)

// writeSeed packs the empty iModel that seed.js made, and writes the catalogue of its classes.
func writeSeed(path string) error {
	if err := scrub(path); err != nil {
		return err
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	var packed bytes.Buffer
	zipper, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression) // the level is valid
	_, err = zipper.Write(data)
	if err := errors.Join(err, zipper.Close(), writeFile("bismap/imodel/seed.bim.gz", packed.Bytes())); err != nil {
		return err
	}
	model, err := imodel.Read(path)
	if err != nil {
		return err
	}
	catalogue, err := json.Marshal(model.Catalogue)
	if err != nil {
		return err
	}
	classALine := regexp.MustCompile(`"\w+:\w+":\{|"codeSpecs"`).ReplaceAll(catalogue, []byte("\n$0"))
	return writeFile("bismap/catalogue.json", append(classALine, '\n'))
}

// scrub removes other people's prose, and whatever differs from one run to the next.
func scrub(path string) (err error) {
	db, err := sql.Open("sqlite", path)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, db.Close()) }()
	const theirs = ` NOT IN (SELECT Id FROM ec_Schema WHERE Name = 'IfcBis')`
	statements := []string{
		`PRAGMA journal_mode = delete`,
		`UPDATE ec_Schema SET Description = NULL WHERE Id` + theirs,
		`UPDATE ec_Property SET Description = NULL WHERE (SELECT SchemaId FROM ec_Class WHERE Id = ClassId)` + theirs,
		`UPDATE ec_Enumeration SET EnumValues = (SELECT json_group_array(json_remove(value, '$.Description')) FROM json_each(EnumValues))`,
		`UPDATE ec_CustomAttribute SET Instance = substr(Instance, 1, instr(Instance, '<Description>') - 1) ||
			substr(Instance, instr(Instance, '</Description>') + length('</Description>')) WHERE instr(Instance, '</Description>')`,
		`UPDATE bis_Element SET LastMod = 0, FederationGuid = NULL`,
		`UPDATE be_Prop SET Data = zeroblob(16) WHERE Name = 'DbGuid'`,
		`UPDATE be_Prop SET StrData = '1970-01-01T00:00:00.000Z' WHERE Name = 'CreationDate'`,
		`UPDATE be_Prop SET StrData = 'ifcbis' WHERE Name = 'LastEditor'`,
	}
	for _, table := range []string{"Class", "Enumeration", "KindOfQuantity", "UnitSystem", "Phenomenon", "Unit", "Format", "PropertyCategory"} {
		statements = append(statements, `UPDATE ec_`+table+` SET Description = NULL WHERE SchemaId`+theirs)
	}
	for _, statement := range append(statements, `VACUUM`) {
		if _, err := db.Exec(statement); err != nil {
			return fmt.Errorf("%s: %w", statement, err)
		}
	}
	return nil
}

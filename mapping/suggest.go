package mapping

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/schema"
	"github.com/ifcbis/ifcbis/internal/sewer"
	"github.com/ifcbis/ifcbis/mapping/internal/tables"
)

// Suggestions is what a user needs to know of a file to write mapping rows for it.
type Suggestions struct {
	Unmapped         []Unmapped       `json:"unmapped,omitempty"`
	LikelyProperties []LikelyProperty `json:"likelyProperties,omitempty"`
}

// Unmapped counts the elements of one class and object type that become generic objects.
type Unmapped struct {
	Class      string `json:"class"`
	ObjectType string `json:"objectType,omitempty"`
	Count      int    `json:"count"`
	Example    string `json:"example,omitempty"` // the name of one
}

// LikelyProperty is a property that no row reads, but whose name or value suggests a use.
type LikelyProperty struct {
	Class    string `json:"class"`
	Property string `json:"property"` // Set.Name
	Example  string `json:"example"`
	// Use is that of a reading, or "class" for a property that could select a class row.
	Use string `json:"use"`
}

// likelyUses is tried in order on a property's name, in English, German, Dutch and French.
var likelyUses = []struct {
	use  string
	name *regexp.Regexp
}{
	{tables.InvertElevation, regexp.MustCompile(`(?i)invert|sohl|\bbob\b|bodem|radier|fil.?d.?eau|^IL$`)},
	{tables.RimElevation, regexp.MustCompile(`(?i)(\b|_)rim(\b|_)|cover.?(level|elev)|deckel(h|k)|maaiveld|tampon|^CL$`)},
	{tables.OuterDiameter, regexp.MustCompile(`(?i)(out|extern|au(ss|ß)en|buiten).*(diam|durchm)|^OD$`)},
	{tables.InnerDiameter, regexp.MustCompile(`(?i)diam|durchm|\bbore|lichte|nennweite|^DN$`)},
}

// Suggest lists what the tables leave unmapped in a file. Properties are sampled, from a few
// hundred elements of each class.
func (t *Tables) Suggest(source *ifc.Model) Suggestions {
	const sampled = 300
	chooser := tables.NewChooser(t.inner)
	unmapped, likely, seen := map[[2]string]Unmapped{}, map[LikelyProperty]string{}, map[string]int{}
	for e := range source.All("IfcElement") {
		row := chooser.Choose(unconnected{e}).Row
		isGeneric := row.BIS == "Generic:PhysicalObject" && !e.Is("IfcFeatureElement")
		if key := [2]string{e.Class(), e.ObjectType()}; isGeneric {
			unmapped[key] = Unmapped{key[0], key[1], unmapped[key].Count + 1, cmp.Or(unmapped[key].Example, e.Name())}
		}
		isChamber := strings.HasSuffix(row.BIS, ":DistributionStructure")
		mayBeAnything := isGeneric && (e.Is("IfcBuildingElementProxy") || e.Is("IfcElementAssembly") || e.Is("IfcCivilElement") || e.Is("IfcGeographicElement"))
		if seen[e.Class()]++; seen[e.Class()] > sampled || !isChamber && !mayBeAnything && !e.Is("IfcFlowSegment") && !strings.HasSuffix(row.BIS, ":Pipe") {
			continue
		}
		for set, p := range (unconnected{e}).properties {
			value, use := writtenValue(p), t.likelyUse(set, p, mayBeAnything)
			if use == tables.InnerDiameter && isChamber {
				use = tables.ChamberDiameter
			}
			isLevel := use == tables.InvertElevation || use == tables.RimElevation
			if use == "" || isLevel && !isChamber && !mayBeAnything { // a pipe's levels are its ports'
				continue
			}
			key := LikelyProperty{Class: e.Class(), Property: set + "." + p.Name, Use: use}
			if use == "class" && len(likely) < sampled {
				key.Example = value
			}
			likely[key] = cmp.Or(likely[key], value)
		}
	}
	s := Suggestions{Unmapped: slices.SortedFunc(maps.Values(unmapped), func(a, b Unmapped) int {
		return cmp.Or(b.Count-a.Count, cmp.Compare(a.Class, b.Class), cmp.Compare(a.ObjectType, b.ObjectType))
	})}
	for p, example := range likely {
		p.Example = example
		s.LikelyProperties = append(s.LikelyProperties, p)
	}
	slices.SortFunc(s.LikelyProperties, func(a, b LikelyProperty) int {
		return cmp.Or(cmp.Compare(a.Class, b.Class), cmp.Compare(a.Property, b.Property), cmp.Compare(a.Example, b.Example))
	})
	return s
}

func (t *Tables) likelyUse(set string, p *ifc.Property, mayBeAnything bool) string {
	if _, _, isLength := tables.ParseLength(writtenValue(p)); !isLength {
		if mayBeAnything && sewer.SoundsLikePiping(writtenValue(p)) {
			return "class"
		}
		return ""
	}
	if strings.HasPrefix(set, "Pset_") || slices.ContainsFunc(t.inner.Readings, func(r *tables.Reading) bool { return r.IFC.Matches(set, p.Name) }) {
		return ""
	}
	for _, guess := range likelyUses {
		if guess.name.MatchString(p.Name) {
			return guess.use
		}
	}
	return ""
}

func writtenValue(p *ifc.Property) string {
	if x, isNumber := p.Entity.Attr("NominalValue").Number(); isNumber {
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	return p.Value().Text()
}

// unconnected answers the selectors' questions about an element from its own data alone.
type unconnected struct{ *ifc.Entity }

func (u unconnected) Class() *schema.Entity { return schema.Latest().Entity(u.SpecificClass()) }
func (u unconnected) WholeClass() string    { return "" }
func (u unconnected) PortLayout() string    { return tables.None }
func (u unconnected) IsPiping() bool        { return false }

func (u unconnected) properties(yield func(string, *ifc.Property) bool) {
	for _, set := range slices.Concat(u.PropertySets(), u.Type().PropertySets()) {
		for i := range set.Properties {
			if !yield(set.Name, &set.Properties[i]) {
				return
			}
		}
	}
}

func (u unconnected) HasProperty(property *tables.PropertyPattern, value *tables.Pattern) bool {
	for set, p := range u.properties {
		if property.Matches(set, p.Name) {
			return !value.IsSet() || value.Matches(writtenValue(p))
		}
	}
	return false
}

package tables

import (
	"cmp"
	"strings"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/internal/pick"
	"github.com/ifcbis/ifcbis/internal/schema"
)

// Section is one table, as text.
type Section struct {
	Title, Note string
	Rows        [][]string // the first holds the headings
}

func (s *Section) add(cells ...string) { s.Rows = append(s.Rows, cells) }

func newSection(title, note string, headings ...string) *Section {
	return &Section{title, note, [][]string{headings}}
}

// Sections lays the tables out for reading.
func (t *Tables) Sections() []*Section {
	relationships := newSection("Relationships", "The first row whose ends fit is used. IfcRelConnectsPortToElement counts as IfcRelNests.", "IFC", "BIS")
	for _, r := range t.Relationships {
		relationships.add(r.IFC, r.BIS)
	}
	values := newSection("Values", "These properties live only in their BIS place.", "IFC", "BIS", "Note")
	for _, v := range t.Values {
		values.add(v.IFC, v.BIS, pick.If(v.OnlyIfShared, "only if the type's occurrences agree", ""))
	}
	readings := newSection("Readings", "Sizes and levels are read from the first of these that holds a number.", "Use", "Property", "Unit", "From")
	for _, r := range t.Readings {
		readings.add(r.Use, r.IFC.Text, r.Unit, r.Origin)
	}
	materials := newSection("Materials", "By Category, else by Name. Any other is a Generic:PhysicalMaterial.", "IFC", "BIS")
	for _, m := range t.Materials {
		materials.add(m.IFC.Text, m.BIS)
	}
	categories := newSection("Categories", "", "Name", "Colour", "In the default view", "For")
	for _, c := range t.Categories {
		categories.add(c.Name, c.Colour, pick.If(c.Hidden, "no", "yes"), strings.Join(c.IFC, ", "))
	}
	return []*Section{
		t.classSection(), relationships, values, readings,
		pairSection("End styles", "From Pset_DistributionPortTypePipe.ConnectionType.", t.EndStyles),
		pairSection("Flow directions", "", t.FlowDirections), materials, t.mediaSection(), categories, aspectSection(),
	}
}

func (t *Tables) classSection() *Section {
	s := newSection("Classes", "A row exports as its first line. Of the rows that fit an object, the one with the nearest class and the most conditions is used.",
		"IFC", "When", "BIS class", "BIS type", "Also exports", "From")
	for _, row := range t.Classes {
		name := row.IFC
		if row.ExportAs != "" {
			name += " (exports as " + row.ExportAs + ")"
		}
		s.add(name, strings.Join(row.Conditions(), ", "), row.BIS, row.Type, strings.Join(row.Bases, ", "), row.Origin)
		for _, other := range row.Or {
			s.add("or "+other.IFC, strings.Join(other.Conditions(), ", "), "", "", "", "")
		}
	}
	return s
}

func pairSection(title, note string, pairs []*Pair) *Section {
	s := newSection(title, note, "IFC", "BIS", "Note")
	for _, p := range pairs {
		s.add(p.IFC, p.BIS, pick.If(p.ExportOnly, "export only", ""))
	}
	return s
}

func (t *Tables) mediaSection() *Section {
	s := newSection("Piping", "What counts as piping where an object does not say.", "Sign", "Piping", "Values")
	s.add("System type", "yes", strings.Join(t.Media.Piping, ", "))
	s.add("System name", "yes", t.Media.PipingName.Text)
	s.add("System name", "no", t.Media.OtherName.Text)
	s.add("Class", "yes", strings.Join(t.Media.PipingClasses, ", "))
	s.add("Class", "no", strings.Join(t.Media.OtherClasses, ", "))
	return s
}

func aspectSection() *Section {
	s := newSection("Typed aspects", "Each of these sets is an aspect of the same name in the IfcBis schema. Every other property is an IfcBis:Property.",
		"Set", "Property", "IFC type", "BIS type")
	for _, set := range schema.Latest().PropertySets() {
		title := set.Name
		for _, p := range set.Properties {
			if declared := bismap.Builtin().Property(AspectOf(set.Name), p.Name); declared != nil {
				s.add(title, p.Name, cmp.Or(p.DataType, p.ValueType()), declared.Type)
				title = ""
			}
		}
	}
	return s
}

// Package advice lists the diagnostics of reading and converting, and what to do about each.
package advice

import "slices"

// Entry describes one diagnostic.
type Entry struct {
	Name, Meaning, Help string
	// Loses is set when something in the source does not reach the output with its meaning.
	// --strict fails on these.
	Loses bool
}

const (
	exportAgain = "export the file again, or report this to the maker of the exporter"
	nothingToDo = "nothing, unless other tools must read the file too"
)

// Errors stop a file from being converted.
var Errors = []Entry{
	{Name: "empty-file", Meaning: "The file holds nothing.", Help: "get the file again"},
	{Name: "truncated-file", Meaning: "The file ends before its closing markers.", Help: "get the file again; the copy or the export was interrupted"},
	{Name: "not-step", Meaning: "The file is neither IFC, an iModel nor ifcbis JSON.", Help: "give an IFC file in its usual text form (.ifc), a .bim or an ifcbis .json"},
	{Name: "not-ifc", Meaning: "A STEP file of another schema, such as a mechanical part.", Help: "export the model as IFC"},
	{Name: "bad-archive", Meaning: "A ZIP or gzip file is damaged, or does not hold one model.", Help: "unpack it with another program, or get it again"},
	{Name: "too-large", Meaning: "A file is over 64 GB, or an archive unpacks beyond its limit.", Help: "split the model; or unpack the archive yourself, if you trust it"},
	{Name: "bad-structure", Meaning: "The sections of the file are out of order.", Help: exportAgain},
	{Name: "bad-imodel", Meaning: "An iModel or its JSON form cannot be read.", Help: "get the file again, or write it again from its source"},
	{Name: "cannot-convert", Meaning: "The model cannot be put into the format asked for.", Help: "see the message"},
	{Name: "no-map", Meaning: "The model cannot be put on a map.", Help: "name its system with --crs, correct its origin with --map-origin, or ask for --crs project"},
	{Name: "strict", Meaning: "Something would be lost, and --strict was given.", Help: "see the warnings above, or convert without --strict"},
	{Name: "internal-error", Meaning: "A fault in ifcbis.", Help: "please report this, with the file if you can"},
}

// Warnings cost at most a record or an element.
var Warnings = []Entry{
	{Name: "file-encoding", Meaning: "A byte-order mark, or UTF-16.", Help: nothingToDo},
	{Name: "raw-text", Meaning: "Accented text without STEP escapes.", Help: "check that names with accents read correctly"},
	{Name: "bad-escape", Meaning: "A backslash that starts no valid escape.", Help: "check the text; a backslash must be written twice"},
	{Name: "malformed-real", Meaning: "A number such as `1.3E+14.` or `.5`.", Help: nothingToDo},
	{Name: "empty-value", Meaning: "Nothing between two commas. A missing coordinate counts as 0.", Help: "check the value; a missing coordinate counts as 0"},
	{Name: "bad-header", Meaning: "A header entry cannot be read.", Help: exportAgain},
	{Name: "trailing-text", Meaning: "Text after the closing marker.", Help: "check that two files were not joined"},
	{Name: "unread-section", Meaning: "An ANCHOR or REFERENCE section.", Help: "export the model as one file", Loses: true},
	{Name: "bad-record", Meaning: "A record cannot be read, and is skipped.", Help: exportAgain, Loses: true},
	{Name: "duplicate-id", Meaning: "Two records have one #id. The first is kept.", Help: exportAgain, Loses: true},
	{Name: "missing-ref", Meaning: "A reference to a record that is not there.", Help: exportAgain, Loses: true},
	{Name: "schema-variant", Meaning: "A draft or interim schema, read as the nearest released one.", Help: "export as IFC4X3_ADD2, IFC4 or IFC2X3 if you can"},
	{Name: "unknown-class", Meaning: "A class that the declared schema lacks.", Help: "export as IFC4X3_ADD2, IFC4 or IFC2X3 if you can", Loses: true},
	{Name: "no-project", Meaning: "The file has no IfcProject.", Help: exportAgain},
	{Name: "no-elements", Meaning: "The file has no elements and no element types.", Help: "check what was selected for the export"},
	{Name: "missing-unit", Meaning: "A unit is not stated, and is assumed.", Help: "check one known size with `ifcbis info`, and have the units exported"},
	{Name: "bad-unit", Meaning: "A unit has no usable factor, or one that contradicts its name.", Help: "check one known size, and correct the unit in the source"},
	{Name: "double-georeference", Meaning: "Both the placements and the map conversion hold map coordinates.", Help: "keep the map position in one of them"},
	{Name: "north-conflict", Meaning: "TrueNorth, or the site's placement, repeats or contradicts the map conversion's rotation.", Help: "state the rotation once, in the map conversion"},
	{Name: "map-scale", Meaning: "The map conversion's Scale disagrees with the project and map units.", Help: "set Scale to the project unit's length in map units"},
	{Name: "invalid-guid", Meaning: "A GlobalId is malformed. A stable new one is made.", Help: "the original is kept in the element's ExternalSourceAspect"},
	{Name: "duplicate-guid", Meaning: "Two objects have one GlobalId. The second gets a stable new one.", Help: "the original is kept in the element's ExternalSourceAspect"},
	{Name: "zero-direction", Meaning: "An axis has no length, or lies along another.", Help: "check the element's orientation"},
	{Name: "placement-cycle", Meaning: "A placement is relative to itself.", Help: "check the element's position"},
	{Name: "aggregation-cycle", Meaning: "An object is a part of itself.", Help: exportAgain},
	{Name: "unsupported-placement", Meaning: "A placement cannot be worked out. The element is kept, but not drawn.", Help: "export with local placements, or with Cartesian positions", Loses: true},
	{Name: "unsupported-shape", Meaning: "A kind of shape that is not drawn. It is kept as data.", Help: "export with a reference view, or with tessellated geometry", Loses: true},
	{Name: "bad-shape", Meaning: "A shape with no size, or with parts missing. It is kept as data.", Help: "correct the shape in the source", Loses: true},
	{Name: "bad-property", Meaning: "A set lists something that is no property, or a property holds itself.", Help: exportAgain, Loses: true},
	{Name: "conflicting-property", Meaning: "Two sets of one name give a property different values.", Help: "remove one of the values in the source"},
	{Name: "ambiguous-joint", Meaning: "An end fits several elements equally well, so no link is inferred.", Help: "look for a doubled element or a missing fitting there, or state the link in the file"},
	{Name: "level-gap", Meaning: "A pipe ends on a chamber's middle in plan, but over 50 m above or below it.", Help: "one of the two has lost its level; correct it in the source"},
	{Name: "unused-row", Meaning: "A row of the --mapping file fits nothing.", Help: "if it should, compare its patterns with what `ifcbis info` shows"},
	{Name: "ambiguous-class", Meaning: "An untyped segment, fitting or controller, of no known medium.", Help: "export with type objects or systems", Loses: true},
	{Name: "port-owner", Meaning: "A port belongs to no element, or to two.", Help: "nest each port in one element"},
	{Name: "unplaced-port", Meaning: "A port has no position.", Help: "export ports with their placements"},
	{Name: "bad-connection", Meaning: "A port is joined to itself, or a link is repeated.", Help: "remove the link in the source"},
	{Name: "over-connected-port", Meaning: "A port has several links. Each further one gets a copy of the port.", Help: "give each branch a port of its own in the source"},
	{Name: "repair", Meaning: "The export changes something that IFC 4.3 does not allow.", Help: "nothing, unless the source should be corrected too"},
	{Name: "class-fallback", Meaning: "A BIS class has no row, and is exported as a proxy.", Help: "give the element a class from a domain schema that ifcbis maps", Loses: true},
	{Name: "unread-geometry", Meaning: "An iModel holds geometry that only the engine can read, such as a Parasolid body.", Help: "store the shape as a solid primitive or a mesh", Loses: true},
	{Name: "lost", Meaning: "Something in an iModel has no place in IFC, not even as data.", Help: "keep the iModel if you need it", Loses: true},
	{Name: "bis-conformance", Meaning: "An element breaks a rule of the BIS schemas.", Help: "if the source is an IFC file, please report this, with the file if you can", Loses: true},
	{Name: "bore-mismatch", Meaning: "Two sources give different bores.", Help: "find out which is right; a stated diameter is often the outer or nominal one"},
	{Name: "invert-mismatch", Meaning: "A chamber's stated level is outside its body.", Help: "check the level, its unit and its datum"},
}

func find(name string) Entry {
	for _, list := range [...][]Entry{Warnings, Errors} {
		if at := slices.IndexFunc(list, func(e Entry) bool { return e.Name == name }); at >= 0 {
			return list[at]
		}
	}
	return Entry{}
}

// For returns what to do about a diagnostic.
func For(name string) string { return find(name).Help }

// Meaning says what a diagnostic is about.
func Meaning(name string) string { return find(name).Meaning }

// Loses reports whether a diagnostic means that something was lost.
func Loses(name string) bool { return find(name).Loses }

package files

import (
	"regexp"
	"sync"

	"github.com/ifcbis/ifcbis/internal/plain"
)

type signature struct {
	start *regexp.Regexp
	what  string
}

var signatures = sync.OnceValue(func() []signature {
	is := func(start, what string) signature { return signature{regexp.MustCompile(`(?is)^\s*` + start), what} }
	return []signature{
		is(`version https://git-lfs`, "a Git LFS pointer, not the file itself; run 'git lfs pull'"),
		is(`<.*?(ifcxml|iso_10303_28)`, "ifcXML, which ifcbis does not read; export IFC as STEP text (.ifc)"),
		is(`(<[?!].*?)?<(!doctype html|html|head|body)`, "an HTML page, probably saved in place of a download"),
		is(`<.*?<LandXML|<LandXML`, "LandXML, which ifcbis does not read"),
		is(`<`, "an XML file, not IFC"),
		is(`[{[].*?"(ifcxVersion|version"\s*:\s*"ifcx)`, "IFCX (IFC 5), which ifcbis does not read; export IFC 4.3 or earlier"),
		is(`%PDF-`, "a PDF file, not IFC"),
		is(`AC10\d\d`, "a DWG drawing, not IFC"),
		is(`(7z¼¯|Rar!)`, "a 7z or RAR archive; unpack it first"),
	}
})

// foreignKind says what a file is, if it is of a kind that is often mistaken for a model.
func foreignKind(head []byte) string {
	if len(head) > 0 && head[0] == 'I' {
		return ""
	}
	text := plain.Text(head)
	for _, s := range signatures() {
		if s.start.Match(text) {
			return "the file is " + s.what
		}
	}
	return ""
}

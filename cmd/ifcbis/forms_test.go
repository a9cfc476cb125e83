package main

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"database/sql"
	"io"
	"os"
	"regexp"
	"strings"

	"github.com/rogpeppe/go-internal/testscript"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func encoded(e encoding.Encoding) func(string) string {
	return func(text string) string { out, _ := e.NewEncoder().String(text); return out }
}

func replaced(pattern, with string) func(string) string {
	return func(text string) string { return regexp.MustCompile(pattern).ReplaceAllString(text, with) }
}

func zipOf(names ...string) func(string) string {
	return func(text string) string {
		var out bytes.Buffer
		archive := zip.NewWriter(&out)
		for _, name := range names {
			member, _ := archive.Create(name)
			_, _ = io.WriteString(member, text) // a folder takes none
		}
		_ = archive.Close()
		return out.String()
	}
}

func gzipOf(text string) string {
	var out bytes.Buffer
	packed := gzip.NewWriter(&out)
	_, _ = io.WriteString(packed, text)
	_ = packed.Close()
	return out.String()
}

// forms holds the ways in which a file may be saved.
var forms = map[string]func(string) string{
	"bom": encoded(unicode.UTF8BOM), "cp1252": encoded(charmap.Windows1252),
	"utf16le": encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)), "utf16be": encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
	"crlf": replaced("\n", "\r\n"), "cr": replaced("\n", "\r"), "oneline": replaced("\n", ""),
	"comments": replaced(`(=|\(|,|;)([#$I\n])`, "$1 /* it's; #1 */ $2"),
	"case": func(text string) string {
		return regexp.MustCompile(`IFC[A-Z0-9_]+|FILE_\w+|ENDSEC|HEADER`).ReplaceAllStringFunc(text, func(word string) string { return word[:1] + strings.ToLower(word[1:]) })
	},
	"integers": replaced(`([(,]-?\d+)\.([,)])`, "$1$2"), "exponents": replaced(`1\.E-05`, "1.0E-05."), "ids": replaced(`#(\d+)`, "#77138230$1"),
	"gzip": gzipOf, "zip": zipOf("model/", "model/SITE.IFC", "__MACOSX/model/._SITE.IFC", ".DS_Store", "readme.txt"),
	"zip2": zipOf("a.ifc", "b.ifc"), "zipxml": zipOf("a.ifcXML"),
	"bomb": func(string) string { return strings.Repeat(gzipOf(strings.Repeat(" ", 1<<20)), 3000) },
}

// save FORM FROM TO copies a file in another form.
func save(ts *testscript.TestScript, _ bool, args []string) {
	text := ts.ReadFile(args[1])
	if forms[args[0]](text) == text {
		ts.Fatalf("%s changes nothing", args[0])
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[2]), []byte(forms[args[0]](text)), 0o644))
}

// sqlite FILE STATEMENT changes or makes a database.
func sqlite(ts *testscript.TestScript, _ bool, args []string) {
	db, err := sql.Open("sqlite", ts.MkAbs(args[0]))
	ts.Check(err)
	_, err = db.Exec(args[1])
	ts.Check(err)
	ts.Check(db.Close())
}

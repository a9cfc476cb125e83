// Package page writes the HTML report: one file, whose script draws the data that is embedded in it.
package page

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"html/template"
	"io"
	"strings"

	"github.com/ifcbis/ifcbis/internal/check"
	"github.com/ifcbis/ifcbis/internal/findings"
)

//go:embed assets
var assets embed.FS

func asset(names ...string) string {
	var all strings.Builder
	for _, name := range names {
		data, _ := assets.ReadFile("assets/" + name) // embedded at build time
		all.Write(data)
	}
	return strings.ReplaceAll(all.String(), "\r\n", "\n")
}

type fileView struct {
	*check.Result
	Verdict string
	NotRun  []string
	Data    *data
}

// Write writes the report. The results must hold their networks.
func Write(w io.Writer, results []*check.Result) error {
	layout, err := template.New("page").Parse(asset("page.html"))
	if err != nil {
		return err
	}
	var files []fileView
	for _, r := range results {
		files = append(files, fileView{r, findings.Verdict(r), findings.NotRun(r), dataOf(r)})
	}
	script := asset("common.js", "plan.js", "section.js", "findings.js", "main.js")
	digest := sha256.Sum256([]byte(script))
	return layout.Execute(w, map[string]any{
		"Files": files, "Style": template.CSS(asset("page.css")), "Script": template.JS(script),
		// No other script can run, and nothing can be fetched.
		"Policy": "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-" + base64.StdEncoding.EncodeToString(digest[:]) + "'",
	})
}

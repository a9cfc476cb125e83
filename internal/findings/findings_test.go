package findings

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"io/fs"
	"strings"
	"testing"
	"time"

	"github.com/ifcbis/ifcbis/diag"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/check"
	"github.com/ifcbis/ifcbis/internal/files"
	"github.com/ifcbis/ifcbis/internal/sample"
)

func TestABCFTopicSelectsItsElementAndLooksAtIt(t *testing.T) {
	b := sample.New("p", sample.Options{Unit: "mm"})
	b.Manhole("<M> & \x01", sample.V(100, 200, 10), 12)
	m, _ := ifc.Read("t.ifc", b.Bytes())
	rules, _ := check.Named("isolated-chamber")
	var out bytes.Buffer
	if err := BCF(&out, []*check.Result{check.Check(&files.Input{IFC: m}, &check.Options{Rules: rules, KeepsNetwork: true})}, time.Unix(0, 0)); err != nil {
		t.Fatal(err)
	}
	archive, _ := zip.NewReader(bytes.NewReader(out.Bytes()), int64(out.Len()))
	var topic markup
	var view viewpoint
	for pattern, target := range map[string]any{"*/markup.bcf": &topic, "*/viewpoint.bcfv": &view} {
		names, _ := fs.Glob(archive, pattern)
		if text, _ := fs.ReadFile(archive, strings.Join(names, "")); xml.Unmarshal(text, target) != nil {
			t.Fatalf("%s: %s", names, text)
		}
	}
	c := view.PerspectiveCamera
	towards := sample.V(100, 200, 10.9).Sub(c.CameraViewPoint).Unit()
	if !strings.HasPrefix(topic.Topic.Title, "isolated-chamber: <M> & ") || view.Components.Selected.IfcGUID != m.First("IfcElement").GlobalID() || towards.Distance(c.CameraDirection) > 1e-9 {
		t.Errorf("%+v %+v", topic, c)
	}
}

func TestTextCannotBecomeAWorkflowCommand(t *testing.T) {
	var out strings.Builder
	d := diag.Diagnostic{Name: "r", Severity: diag.Error, File: "a,b:c.ifc", Message: "100%\n::stop-commands::x"}
	if err := GitHub(&out, &check.Result{File: "::a", Findings: []check.Finding{{Diagnostic: d}}}); err != nil {
		t.Fatal(err)
	}
	if !strings.HasPrefix(out.String(), `::error file=a%2Cb%3Ac.ifc,title=r::100%25\n::stop`) || strings.Contains(out.String(), "\n::") {
		t.Error(out.String())
	}
}

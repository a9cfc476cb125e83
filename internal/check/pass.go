package check

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/diag"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/files"
	"github.com/ifcbis/ifcbis/internal/schema"
	"github.com/ifcbis/ifcbis/internal/sewer"
	"github.com/ifcbis/ifcbis/mapping"
	"github.com/ifcbis/ifcbis/step"
)

// pass is the checking of one file. What several rules need is worked out once, when first asked for.
type pass struct {
	*files.Input
	*Options
	rule  *Rule
	found []Finding

	schema   *schema.Schema
	surveys  map[string][]diag.Diagnostic
	imported *mapping.Report // nil until an IFC file has been converted
	model    *bismap.Model
	piping   *sewer.Network
}

// newPass takes the view of the input's IFC model that the pass is to read, if it has one.
func newPass(in *files.Input, view *ifc.Model, o *Options) *pass {
	p := &pass{Input: new(*in), Options: o, model: in.BIS, surveys: map[string][]diag.Diagnostic{}}
	if p.IFC = view; view != nil {
		p.schema = schema.Named(view.Schema())
	}
	return p
}

func needsIFC(p *pass) string {
	if p.IFC == nil {
		return "it is for IFC files"
	}
	return ""
}

func (p *pass) bis() *bismap.Model {
	if p.model == nil {
		options := p.Import
		options.NoCarry = true
		p.model, p.imported = mapping.ToBIS(p.IFC, options)
	}
	return p.model
}

func (p *pass) network() *sewer.Network {
	if p.piping == nil {
		p.piping = sewer.New(p.bis())
	}
	return p.piping
}

func (p *pass) is43() bool { return p.schema.Name == schema.IFC4X3 }

func (p *pass) is2x3() bool { return p.schema.Name == schema.IFC2X3 }

var lineBreaks = strings.NewReplacer("\r", "", "\n", "")

// add makes a diagnostic a finding of the present rule.
func (p *pass) add(d diag.Diagnostic) {
	const shown = 160
	d.Name, d.File, d.Severity, d.Help = p.rule.Name, p.Path, cmp.Or(p.Config.severities[p.rule], p.rule.Severity), cmp.Or(d.Help, p.rule.Help)
	f := Finding{Diagnostic: d, Code: p.rule.Code}
	if p.IFC != nil && d.ID != 0 {
		if i, ok := p.IFC.File().Index(step.ID(d.ID)); ok && p.IFC.File().Position(i).Line <= d.Line && d.Name != "duplicate-id" {
			text := p.IFC.File().Source(i)
			if len(text) > shown {
				text = text[:shown] + "…"
			}
			f.Source = strings.ToValidUTF8(lineBreaks.Replace(text), "\uFFFD")
		}
	}
	p.found = append(p.found, f)
}

// about places a diagnostic at an entity, or at the file if that is nil.
func about(e *ifc.Entity, name, format string, args ...any) diag.Diagnostic {
	d := diag.Diagnostic{Name: name, Message: fmt.Sprintf(format, args...)}
	if e != nil {
		at := e.Model().File().Position(e.Index())
		d.Line, d.Column, d.ID, d.GlobalID, d.Element = at.Line, at.Column, uint64(e.ID()), e.GlobalID(), e.Name()
	}
	return d
}

func (p *pass) report(e *ifc.Entity, format string, args ...any) {
	p.add(about(e, "", format, args...))
}

// sourceOf returns the entity that an element came from, or nil.
func (p *pass) sourceOf(e *bismap.Element) *ifc.Entity {
	if p.imported != nil {
		if record, ok := p.imported.Records[e.ID]; ok {
			return p.IFC.At(record)
		}
	}
	return nil
}

// flag reports an element of the iModel, at its source if it has one.
func (p *pass) flag(e *bismap.Element, isInferred bool, format string, args ...any) {
	d := about(p.sourceOf(e), "", format, args...)
	if d.ID == 0 {
		d.GlobalID, d.Element = sewer.GlobalID(e), sewer.Name(e)
	}
	if isInferred {
		d.Message += " (this rests on inferred data)"
	}
	p.add(d)
	p.found[len(p.found)-1].Inferred = isInferred
}

// survey is one walk over a file that serves several rules, each by its name.
type survey struct {
	name string
	walk func(*pass) []diag.Diagnostic
}

func (s survey) check(p *pass) {
	all, done := p.surveys[s.name]
	if !done {
		all = s.walk(p)
		p.surveys[s.name] = all
	}
	for _, d := range all {
		if d.Name == p.rule.Name {
			p.add(d)
		}
	}
}

func label(e *ifc.Entity) string {
	if e.Name() == "" {
		return fmt.Sprintf("%s #%d", e.Class(), e.ID())
	}
	return fmt.Sprintf("%s %q", e.Class(), e.Name())
}

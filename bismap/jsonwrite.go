package bismap

import (
	"bytes"
	"encoding/json"
	"io"

	"github.com/google/uuid"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/internal/parallel"
	"github.com/ifcbis/ifcbis/xyz"
)

// jsonWriter spells a run of instances.
type jsonWriter struct {
	jsonLine
	model *Model
}

// WriteJSON writes m as iTwin.js props, one instance a line, in an order in which they can be inserted.
func (m *Model) WriteJSON(out io.Writer) error {
	// write spells the instances of so many things on all cores.
	write := func(count int, spell func(w *jsonWriter, i int)) error {
		return parallel.InOrder(count, 512, func(w *jsonWriter, from, to int) {
			w.model, w.text = m, w.text[:0]
			for i := from; i < to; i++ {
				spell(w, i)
			}
		}, func(w *jsonWriter) error {
			if w.err != nil {
				return w.err
			}
			_, err := out.Write(w.text)
			return err
		})
	}
	overview := m.Overview()
	for _, part := range []struct {
		count int
		spell func(w *jsonWriter, i int)
	}{
		{1, func(w *jsonWriter, _ int) { w.header(overview) }},
		{len(m.Elements), func(w *jsonWriter, i int) {
			e := m.Elements[i]
			w.element(e, func() { w.properties(e.Class, e.Properties) })
		}},
		{len(m.Elements), func(w *jsonWriter, i int) { w.aspects(m.Elements[i]) }},
		{len(m.Links), func(w *jsonWriter, i int) { w.link(m.Links[i]) }},
		{1, func(w *jsonWriter, _ int) {
			w.view(overview)
			w.text = append(bytes.TrimSuffix(w.text, []byte(",")), "\n]}\n"...)
		}},
	} {
		if err := write(part.count, part.spell); err != nil {
			return err
		}
	}
	return nil
}

func (w *jsonWriter) aspects(e *Element) {
	for _, a := range e.Aspects {
		w.instance("aspect", a.Class, func() {
			w.key("element").ref(Ref{e.ID, w.model.Catalogue.AspectOwnership(a.Class)})
			w.properties(a.Class, a.Properties)
		})
	}
}

func (w *jsonWriter) link(link Link) {
	w.instance("relationship", link.Class, func() {
		w.key("sourceId").id(link.Source).key("targetId").id(link.Target).properties(link.Class, link.Properties)
	})
}

func (w *jsonWriter) header(o Overview) {
	m := w.model
	schemas, _ := json.Marshal(m.Catalogue.Schemas) // maps of strings always marshal
	specs := map[string]string{}
	for name, id := range m.Catalogue.CodeSpecs {
		specs[id.String()] = name
	}
	codeSpecs, _ := json.Marshal(specs)
	w.raw("{").key("format").string("ifcbis").key("version").integer(FormatVersion)
	w.key("name").string(m.Name).key("iModelId").string(m.GUID.String()).key("projectExtents").box(o.Extents)
	if m.Location != nil {
		w.key("ecefLocation").raw("{").key("origin").point(m.Location.Origin).key("orientation").angles(*m.Location).raw("}")
	}
	w.key("defaultView").id(o.Elements[len(o.Elements)-1].ID)
	w.key("schemas").raw(string(schemas)).key("codeSpecs").raw(string(codeSpecs)).key("instances").raw("[")
}

func (w *jsonWriter) instance(kind, class string, body func()) {
	w.text = append(w.text, "\n{"...)
	w.key(kind).raw("{").key("classFullName").string(class)
	body()
	w.text = append(w.text, "}},"...)
}

func (w *jsonWriter) element(e *Element, rest func()) {
	w.instance("element", e.Class, func() {
		spec, scope := ID(1), RootSubject
		if e.Code.Spec != "" {
			spec, scope = w.model.Catalogue.CodeSpecs[e.Code.Spec], e.Code.Scope
		}
		w.key("id").id(e.ID).key("model").id(e.Model)
		w.key("code").raw("{").key("spec").id(spec).key("scope").id(scope).key("value").string(e.Code.Value).raw("}")
		if e.Label != "" {
			w.key("userLabel").string(e.Label)
		}
		if e.GUID != uuid.Nil {
			w.key("federationGuid").string(e.GUID.String())
		}
		if e.Parent.ID != 0 {
			w.key("parent").ref(e.Parent)
		}
		if e.Category != 0 {
			w.key("category").id(e.Category)
		}
		if e.Type.ID != 0 {
			w.key("typeDefinition").ref(e.Type)
		}
		if e.Placement != nil {
			w.key("placement").raw("{").key("origin").point(e.Placement.Origin).key("angles").angles(*e.Placement)
			if len(e.Geometry) == 0 {
				w.key("bbox").box(xyz.Box{}) // the engine drops a placement that has neither
			}
			w.raw("}")
		}
		rest()
		if len(e.Geometry) > 0 {
			w.key("geom").stream(e.Geometry)
		}
	})
	if e.SubModel != "" {
		w.instance("model", e.SubModel, func() {
			w.key("modeledElement").ref(Ref{e.ID, "BisCore:ModelModelsElement"})
			w.key("parentModel").id(e.Model)
		})
	}
}

// view writes the overview's elements, whose props differ from their properties.
func (w *jsonWriter) view(o Overview) {
	models, categories, style, view := o.Elements[0], o.Elements[1], o.Elements[2], o.Elements[3]
	w.element(models, func() { w.key("models").ids(o.Models) })
	w.element(categories, func() { w.key("categories").ids(o.Categories) })
	w.element(style, func() { w.properties(style.Class, style.Properties) })
	number := func(name string) float64 { return view.Properties.Get(name).(float64) }
	point := func(name string) xyz.Vec { return view.Properties.Get(name).(xyz.Vec) }
	w.element(view, func() {
		w.key("modelSelectorId").id(models.ID).key("categorySelectorId").id(categories.ID).key("displayStyleId").id(style.ID)
		w.key("origin").point(point("Origin")).key("extents").point(point("Extents"))
		w.key("angles").angles(geom.Placement{Yaw: number("Yaw"), Pitch: number("Pitch"), Roll: number("Roll")})
		w.key("cameraOn").raw("false").key("camera").raw("{").key("eye").point(point("EyePoint"))
		w.key("lens").number(number("LensAngle") / degree).key("focusDist").number(number("FocusDistance")).raw("}")
	})
}

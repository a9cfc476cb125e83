package bismap

import (
	"bufio"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/google/uuid"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/xyz"
)

// jsonLine builds one line. It puts in the commas itself.
type jsonLine struct {
	text []byte
	err  error
}

func (j *jsonLine) raw(text string) *jsonLine {
	if n := len(j.text); n > 0 && text != "}" && text != "]" {
		if last := j.text[n-1]; last != '{' && last != '[' && last != ':' {
			j.text = append(j.text, ',')
		}
	}
	j.text = append(j.text, text...)
	return j
}

func (j *jsonLine) key(name string) *jsonLine {
	j.raw(`"`)
	j.text = append(append(j.text, name...), '"', ':')
	return j
}

func (j *jsonLine) string(s string) *jsonLine {
	j.raw(`"`)
	for _, r := range s {
		switch {
		case r == '"', r == '\\':
			j.text = append(j.text, '\\', byte(r))
		case r == '\n':
			j.text = append(j.text, `\n`...)
		case r < ' ':
			j.text = fmt.Appendf(j.text, `\u%04x`, r)
		case r < 0x80:
			j.text = append(j.text, byte(r))
		default:
			j.text = append(j.text, string(r)...)
		}
	}
	j.text = append(j.text, '"')
	return j
}

func (j *jsonLine) number(x float64) *jsonLine {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		j.err = fmt.Errorf("%v cannot be written as JSON", x)
	}
	format := byte('f')
	if size := math.Abs(x); size != 0 && (size < 1e-6 || size >= 1e15) {
		format = 'e'
	}
	j.raw("")
	j.text = strconv.AppendFloat(j.text, x+0, format, -1, 64)
	return j
}

func (j *jsonLine) integer(n int64) *jsonLine {
	j.raw("")
	j.text = strconv.AppendInt(j.text, n, 10)
	return j
}

func (j *jsonLine) id(id ID) *jsonLine {
	j.raw(`"0x`)
	j.text = append(strconv.AppendUint(j.text, uint64(id), 16), '"')
	return j
}

func (j *jsonLine) ids(all []ID) {
	j.raw("[")
	for _, id := range all {
		j.id(id)
	}
	j.raw("]")
}

func (j *jsonLine) point(p xyz.Vec) *jsonLine {
	return j.raw("[").number(p.X).number(p.Y).number(p.Z).raw("]")
}

func (j *jsonLine) box(b xyz.Box) {
	j.raw("{").key("low").point(b.Low).key("high").point(b.High).raw("}")
}

func (j *jsonLine) angles(p geom.Placement) *jsonLine {
	return j.raw("{").key("yaw").number(p.Yaw).key("pitch").number(p.Pitch).key("roll").number(p.Roll).raw("}")
}

func (j *jsonLine) ref(r Ref) {
	j.raw("{").key("id").id(r.ID).key("relClassName").string(r.Class).raw("}")
}

// jsonName returns the name of a property in iTwin.js props.
func jsonName(class, property string) string {
	if class == "BisCore:SubCategory" && property == "Properties" {
		return "appearance"
	}
	return strings.ToLower(property[:1]) + property[1:]
}

// holdsJSON reports whether a string property appears in props as the object that it spells.
func holdsJSON(name string) bool { return name == "appearance" || name == "jsonProperties" }

func (j *jsonLine) properties(class string, all Properties) {
	for _, p := range all {
		name := jsonName(class, p.Name)
		j.key(name)
		switch v := p.Value.(type) {
		case string:
			if holdsJSON(name) && json.Valid([]byte(v)) {
				j.raw(strings.Join(strings.FieldsFunc(v, func(r rune) bool { return r == '\n' || r == '\r' }), " "))
			} else {
				j.string(v)
			}
		case float64:
			j.number(v)
		case int64:
			j.integer(v)
		case bool:
			j.raw(strconv.FormatBool(v))
		case []byte:
			j.string(binaryPrefix + base64.StdEncoding.EncodeToString(v))
		case xyz.Vec:
			j.point(v)
		case JSON:
			j.raw(string(v))
		case Ref:
			j.ref(v)
		case Properties:
			j.raw("{").properties("", v)
			j.raw("}")
		default:
			j.err = fmt.Errorf("%s.%s holds a %T", class, p.Name, v)
		}
	}
}

const binaryPrefix = "encoding=base64;"

type jsonWriter struct {
	jsonLine
	model *Model
	out   *bufio.Writer
	comma string
}

// WriteJSON writes m as iTwin.js props, one instance a line, in an order in which they can be inserted.
func (m *Model) WriteJSON(out io.Writer) error {
	w := &jsonWriter{model: m, out: bufio.NewWriterSize(out, 1<<16)}
	overview := m.Overview()
	w.header(overview)
	for _, e := range m.Elements {
		w.element(e, func() { w.properties(e.Class, e.Properties) })
	}
	for _, e := range m.Elements {
		for _, a := range e.Aspects {
			w.instance("aspect", a.Class, func() {
				w.key("element").ref(Ref{e.ID, m.Catalogue.AspectOwnership(a.Class)})
				w.properties(a.Class, a.Properties)
			})
		}
	}
	for _, link := range m.Links {
		w.instance("relationship", link.Class, func() {
			w.key("sourceId").id(link.Source).key("targetId").id(link.Target).properties(link.Class, link.Properties)
		})
	}
	w.view(overview)
	if w.err != nil {
		return w.err
	}
	_, _ = w.out.WriteString("\n]}\n") // Flush reports any failure
	return w.out.Flush()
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
	_, _ = w.out.Write(w.text)
	w.comma = "\n"
}

func (w *jsonWriter) instance(kind, class string, body func()) {
	w.text = w.text[:0]
	w.raw("{").key(kind).raw("{").key("classFullName").string(class)
	body()
	w.raw("}").raw("}")
	_, _ = w.out.WriteString(w.comma)
	_, _ = w.out.Write(w.text)
	w.comma = ",\n"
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

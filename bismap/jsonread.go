package bismap

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/ifcbis/ifcbis/bismap/geom"
)

// JSONError says where and why the JSON form cannot be read.
type JSONError struct {
	Line    int
	Message string
}

func (e *JSONError) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Message) }

// object is a JSON object, with numbers as json.Number.
type object = map[string]any

// jsonReader keeps its first fault, so that its callers need not check each step.
type jsonReader struct {
	model    *Model
	specs    map[ID]string
	elements map[ID]*Element
	parts    map[ID]*geom.Part
	skipped  map[ID]bool
	fault    error
}

func (r *jsonReader) fail(format string, args ...any) {
	if r.fault == nil {
		r.fault = fmt.Errorf(format, args...)
	}
}

// ReadJSON reads what [Model.WriteJSON] wrote, however it has been laid out since.
// The error is a [*JSONError].
func ReadJSON(data []byte) (*Model, error) {
	if len(data) > 0 && data[0] != '{' {
		data, _, _ = transform.Bytes(unicode.BOMOverride(transform.Nop), data) // what does not decode is refused below
	}
	r := &jsonReader{model: NewModel(""), specs: map[ID]string{}, elements: map[ID]*Element{}, parts: map[ID]*geom.Part{}, skipped: map[ID]bool{}}
	if offset, err := r.document(data); err != nil {
		var syntax *json.SyntaxError
		if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			offset, err = len(bytes.TrimRight(data, " \r\n")), errors.New("the file is cut off")
		} else if errors.As(err, &syntax) && errors.As(json.Unmarshal(data, new(struct{})), &syntax) {
			offset, err = int(syntax.Offset), syntax // a Decoder's offsets are not the file's
		}
		return nil, &JSONError{1 + bytes.Count(data[:min(offset, len(data))], []byte("\n")), err.Error()}
	}
	for _, id := range slices.Sorted(maps.Keys(r.elements)) {
		if e := r.elements[id]; e.Code.Value != "" {
			e.Code.Spec = r.specs[r.id(e.Code.Spec)]
		}
		r.model.Add(r.elements[id])
	}
	return r.model, nil
}

// document returns the offset of any fault.
func (r *jsonReader) document(data []byte) (int, error) {
	d := json.NewDecoder(bytes.NewReader(data))
	d.UseNumber()
	header := object{}
	var instanceFault error
	faultAt := 0
	if token, err := d.Token(); err != nil || token != json.Delim('{') {
		return 0, cmp.Or(err, errors.New("not an ifcbis JSON file"))
	}
	for d.More() {
		key, err := d.Token()
		if err == nil && key == "instances" {
			header["instances"] = true
			faultAt, err = r.instances(d)
			instanceFault, r.fault = r.fault, nil
		} else if err == nil {
			var value any
			err = d.Decode(&value)
			header[fmt.Sprint(key)] = value
		}
		if err != nil {
			return int(d.InputOffset()), err
		}
	}
	if _, err := d.Token(); err != nil {
		return int(d.InputOffset()), err
	}
	// A fault in the header, such as a newer version, explains any in the instances.
	if r.header(header); r.fault != nil {
		return 0, r.fault
	}
	return faultAt, instanceFault
}

func (r *jsonReader) header(h object) {
	if h["format"] != "ifcbis" || h["instances"] == nil {
		r.fail(`a JSON file, but not one of ifcbis's: it has no "format": "ifcbis" with "instances"`)
	}
	if version := r.number(h["version"], 0); version < 1 || version > FormatVersion {
		r.fail("format version %v; this ifcbis reads up to version %d", version, FormatVersion)
	}
	r.model.Name, r.model.GUID = r.text(h["name"]), r.guid(h["iModelId"])
	for id, name := range r.object(h["codeSpecs"]) {
		r.specs[r.id(id)] = r.text(name)
	}
	if at := r.object(h["ecefLocation"]); at != nil {
		r.model.Location = r.placement(at["origin"], at["orientation"])
	}
}

// instances reads to the end of the list even after a fault, whose offset it returns.
func (r *jsonReader) instances(d *json.Decoder) (faultAt int, err error) {
	if token, err := d.Token(); err != nil || token != json.Delim('[') {
		return 0, cmp.Or(err, errors.New("instances is not a list"))
	}
	for d.More() {
		var line any
		if err := d.Decode(&line); err != nil {
			return 0, err
		}
		if r.fault == nil {
			r.instance(r.object(line))
			faultAt = int(d.InputOffset())
		}
	}
	_, err = d.Token()
	return faultAt, err
}

func (r *jsonReader) instance(line object) {
	if len(line) != 1 {
		r.fail("an instance has one key: element, model, aspect or relationship")
	}
	for kind, value := range line {
		props := r.object(value)
		class := r.class(take(props, "classFullName"))
		switch kind {
		case "element":
			r.element(class, props)
		case "model":
			r.known(r.ref(props["modeledElement"], "").ID).SubModel = class
		case "aspect":
			owner := r.known(r.ref(take(props, "element"), "").ID)
			delete(props, "id")
			owner.Aspects = append(owner.Aspects, Aspect{class, r.properties(class, props)})
		case "relationship":
			link := Link{Class: class, Source: r.known(r.id(take(props, "sourceId"))).ID, Target: r.known(r.id(take(props, "targetId"))).ID}
			delete(props, "id")
			if link.Properties = r.properties(class, props); link.Source != 0 && link.Target != 0 {
				r.model.Links = append(r.model.Links, link)
			}
		default:
			r.fail("%q is not a kind of instance", kind)
		}
	}
}

func take(props object, key string) any {
	value := props[key]
	delete(props, key)
	return value
}

func (r *jsonReader) class(value any) string {
	name := strings.Replace(r.text(value), ".", ":", 1)
	if r.model.Catalogue.Classes[name] == nil {
		r.fail("there is no class %q", name)
	}
	return name
}

// known returns an element that has been read, or else a throwaway.
func (r *jsonReader) known(id ID) *Element {
	if e := r.elements[id]; e != nil {
		return e
	}
	if !r.skipped[id] && id != RootSubject && id != Dictionary {
		r.fail("element %s is not among the instances before this one", id)
	}
	return new(Element)
}

func (r *jsonReader) element(class string, props object) {
	e := &Element{ID: r.id(take(props, "id")), Class: class}
	if r.model.Catalogue.IsViewPart(class) {
		r.skipped[e.ID] = true
		return
	}
	if e.ID <= Dictionary || r.elements[e.ID] != nil {
		r.fail("an element needs an id of its own, above %s", Dictionary)
	}
	e.Model, e.Category = r.id(take(props, "model")), r.id(take(props, "category"))
	e.Label, e.GUID = r.text(take(props, "userLabel")), r.guid(take(props, "federationGuid"))
	e.Parent = r.ref(take(props, "parent"), "BisCore:ElementOwnsChildElements")
	e.Type = r.ref(take(props, "typeDefinition"), "BisCore:GeometricElement3dHasTypeDefinition")
	if code := r.object(take(props, "code")); r.text(code["value"]) != "" {
		e.Code = Code{r.id(code["spec"]).String(), r.id(code["scope"]), r.text(code["value"])}
	}
	if at := r.object(take(props, "placement")); at != nil {
		e.Placement = r.placement(at["origin"], at["angles"])
	}
	e.Geometry = r.stream(take(props, "geom"))
	if r.model.Is(e, "BisCore:GeometryPart") {
		if slices.ContainsFunc(e.Geometry, func(entry geom.Entry) bool { _, ok := entry.Shape.(geom.Instance); return ok }) {
			r.fail("a geometry part cannot hold another")
		}
		r.parts[e.ID] = &geom.Part{ID: uint64(e.ID), Geometry: e.Geometry, Box: e.Geometry.Bounds()}
	}
	e.Properties, r.elements[e.ID] = r.properties(class, props), e
}

func (r *jsonReader) properties(class string, props object) Properties {
	var all Properties
	for _, p := range r.model.Catalogue.Properties(class) {
		if len(props) == 0 {
			break
		}
		if r.model.Catalogue.IsHeldByField(class, p.Name) {
			continue
		}
		name := jsonName(class, p.Name)
		if value := take(props, name); value != nil && holdsJSON(name) {
			all.Set(p.Name, r.jsonText(value))
		} else if value != nil {
			all.Set(p.Name, r.value(value, p))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(props)) {
		r.fail("%s has no property %q", class, name)
	}
	return all
}

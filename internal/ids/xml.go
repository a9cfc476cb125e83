package ids

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
)

// element is an XML element.
type element struct {
	xml.StartElement
	line     int
	text     string
	children []*element
}

func (e *element) attribute(name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name && a.Name.Space == "" {
			return a.Value
		}
	}
	return ""
}

func parseXML(text []byte) (*element, error) {
	const deepest = 100
	decoder := xml.NewDecoder(bytes.NewReader(text))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	open := []*element{{}}
	for {
		line, _ := decoder.InputPos()
		token, err := decoder.Token()
		top := open[len(open)-1]
		switch t := token.(type) {
		case xml.StartElement:
			e := &element{StartElement: t.Copy(), line: line}
			if top.children, open = append(top.children, e), append(open, e); len(open) > deepest {
				return nil, &xml.SyntaxError{Line: line, Msg: "elements are nested too deep"}
			}
		case xml.EndElement:
			open = open[:len(open)-1]
		case xml.CharData:
			if top.children == nil {
				top.text += string(t)
			}
		}
		switch {
		case errors.Is(err, io.EOF) && len(top.children) == 1:
			return top.children[0], nil
		case errors.Is(err, io.EOF):
			return nil, errors.New("not an IDS file: it is not one XML document")
		case err != nil:
			return nil, err
		}
	}
}

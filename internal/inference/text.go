package inference

import (
	"encoding/json"

	"github.com/ifcbis/ifcbis/bismap"
)

// Append adds the JSON for the Inferred property to text. It adds nothing for an empty set.
func (all Set) Append(text []byte) []byte {
	opening := byte('{')
	for _, inference := range all {
		text = appendString(append(appendString(append(text, opening), inference.Of), `:{"from":`...), inference.From)
		if inference.Value != "" {
			text = appendString(append(text, `,"value":`...), inference.Value)
		}
		if inference.Stated != "" {
			text = appendString(append(text, `,"stated":`...), inference.Stated)
		}
		text, opening = append(text, '}'), ','
	}
	if len(all) > 0 {
		text = append(text, '}')
	}
	return text
}

func appendString(text []byte, s string) []byte {
	for _, c := range []byte(s) {
		if c < ' ' || c > '~' || c == '"' || c == '\\' || c == '<' || c == '>' || c == '&' {
			escaped, _ := json.Marshal(s) // strings always marshal
			return append(text, escaped...)
		}
	}
	return append(append(append(text, '"'), s...), '"')
}

// Reader reads elements' inferences, and parses each text once. The sets must not be changed.
type Reader map[string]Set

// Of returns the inferences of an element, which may be nil. Text that is not theirs gives none.
func (r Reader) Of(e *bismap.Element) Set {
	text := e.Aspect("IfcBis:IfcSource").Text("Inferred")
	all, known := r[text]
	if known || text == "" {
		return all
	}
	var byThing map[string]Inference
	if json.Unmarshal([]byte(text), &byThing) == nil {
		for of, inference := range byThing {
			inference.Of = of
			all.Put(inference)
		}
	}
	r[text] = all
	return all
}

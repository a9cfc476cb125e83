package schema

import (
	"slices"
	"strconv"
	"strings"
	"sync"
)

func table(name string) string {
	data, err := tables.ReadFile("tables/" + name)
	if err != nil {
		panic(err) // embedded at build time
	}
	return string(data)
}

type loader struct {
	*Schema
	derived map[*Entity][]string
}

func load(name string) *Schema {
	l := loader{&Schema{Name: name, entities: map[string]*Entity{}, types: map[string]*Type{}}, map[*Entity][]string{}}
	l.sets = sync.OnceValue(func() propertySets { return loadPropertySets(name) })
	var all []*Entity
	var e *Entity
	for line := range strings.Lines(table(name + ".txt")) {
		words := strings.Fields(line)
		verb, subject, rest := words[0], words[1], words[2:]
		switch verb {
		case "type":
			l.named(subject).Of = l.parseType(rest)
		case "enum":
			t := l.named(subject)
			t.Kind, t.Values = Enumeration, rest
		case "select":
			t := l.named(subject)
			t.Kind = Select
			for _, member := range rest {
				t.Members = append(t.Members, l.named(member))
			}
		case "entity", "abstract":
			e = l.entity(subject)
			e.Abstract = verb == "abstract"
			if len(rest) > 0 {
				e.Super = l.entity(rest[0])
			}
			all = append(all, e)
		case "has", "may":
			e.Attributes = append(e.Attributes, Attribute{Name: subject, Type: l.parseType(rest), Optional: verb == "may"})
		case "derives":
			l.derived[e] = append(l.derived[e], subject)
		case "inverse":
			e.Inverses = append(e.Inverses, Inverse{Name: subject, For: rest[0], Type: l.parseType(rest[1:])})
		case "unique":
			e.Unique = append(e.Unique, words[1:])
		}
	}
	done := map[*Entity]bool{}
	for _, e := range all {
		l.inherit(e, done)
	}
	return l.Schema
}

func (l loader) inherit(e *Entity, done map[*Entity]bool) {
	if done[e] || e.Super == nil {
		return
	}
	done[e] = true
	l.inherit(e.Super, done)
	e.Attributes = slices.Concat(e.Super.Attributes, e.Attributes)
	for _, name := range l.derived[e] {
		if i := e.Index(name); i >= 0 {
			e.Attributes[i].Derived = true
		}
	}
}

// named returns the type of that name, which may be declared later.
func (l loader) named(name string) *Type {
	t := l.types[name]
	if t == nil {
		t = &Type{Name: name}
		l.types[name], l.types[strings.ToUpper(name)] = t, t
	}
	return t
}

func (l loader) entity(name string) *Entity {
	t := l.named(name)
	if t.Entity == nil {
		t.Kind, t.Entity = Instance, &Entity{Name: name, Upper: strings.ToUpper(name)}
		l.entities[name], l.entities[t.Entity.Upper] = t.Entity, t.Entity
	}
	return t.Entity
}

var simpleKinds = map[string]Kind{
	"INTEGER": Integer, "REAL": Real, "NUMBER": Number, "BOOLEAN": Boolean, "LOGICAL": Logical,
	"STRING": String, "BINARY": Binary,
}

func (l loader) parseType(words []string) *Type {
	if kind, ok := simpleKinds[words[0]]; ok {
		t := &Type{Kind: kind}
		if len(words) > 1 {
			t.Max, _ = strconv.Atoi(words[1])
		}
		if len(words) > 2 {
			t.Min = t.Max
		}
		return t
	}
	if len(words) == 1 {
		return l.named(words[0])
	}
	t := &Type{Kind: Aggregate, Unique: words[0] == "SET", Ordered: words[0] == "LIST" || words[0] == "ARRAY"}
	t.Min, _ = strconv.Atoi(words[1])
	t.Max, _ = strconv.Atoi(words[2]) // "?" gives 0
	if words[0] == "ARRAY" {
		t.Max += 1 - t.Min
		t.Min = t.Max
	}
	if words = words[3:]; words[0] == "UNIQUE" {
		t.Unique, words = true, words[1:]
	}
	t.Of = l.parseType(words)
	return t
}

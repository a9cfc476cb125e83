package diff

import (
	"fmt"
)

type facts map[string]fact

func (f facts) text(name, value string) {
	if value != "" {
		f[name] = fact{text: fmt.Sprintf("%q", value)}
	}
}

func (f facts) word(name, value string) {
	if value != "" && value != "NOTDEFINED" {
		f[name] = fact{text: value}
	}
}

func (f facts) item(name string, it *item) {
	if it != nil {
		f[name] = fact{items: append(f[name].items, it), isOptional: f[name].isOptional}
	}
}

// another adds a fact under a name that may be taken. Equal facts count once.
func (f facts) another(name string, value fact) {
	for n, base := 2, name; ; n++ {
		old, taken := f[name]
		if !taken {
			f[name] = value
			return
		}
		if old.key == value.key && old.text == value.text {
			return
		}
		if value.key+value.text < old.key+old.text { // whatever their order in the file
			f[name], value = value, old
		}
		name = fmt.Sprintf("%s (%d)", base, n)
	}
}

// fact is a value, or a set of other items.
type fact struct {
	text    string // shown; compared too unless there is a key
	key     string
	numbers []float64
	slack   func(tolerance, x float64) float64
	items   []*item
	// isOptional is set when the import worked the value out, so the other model need not have it.
	isOptional bool
}

package bismap

import (
	"encoding/base64"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/xyz"
)

// jsonLine builds one line. It puts in the commas itself.
type jsonLine struct {
	text  []byte
	err   error
	names map[string]string // of properties, in props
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
	for s != "" {
		plain := 0
		for plain+8 <= len(s) && !anyNeedsCare(s[plain:plain+8]) {
			plain += 8
		}
		for plain < len(s) && !needsCare[s[plain]] {
			plain++
		}
		j.text = append(j.text, s[:plain]...)
		r, size := utf8.DecodeRuneInString(s[plain:])
		switch s = s[plain+size:]; {
		case size == 0:
		case r == '"', r == '\\':
			j.text = append(j.text, '\\', byte(r))
		case r == '\n':
			j.text = append(j.text, `\n`...)
		case r < ' ':
			j.text = fmt.Appendf(j.text, `\u%04x`, r)
		default:
			j.text = utf8.AppendRune(j.text, r)
		}
	}
	j.text = append(j.text, '"')
	return j
}

// anyNeedsCare is needsCare for eight bytes at once. A byte that is too small borrows its top bit.
func anyNeedsCare(s string) bool {
	const each = 0x0101010101010101
	x := binary.LittleEndian.Uint64([]byte(s))
	return (x|(x-each*' ')|(x^each*'"'-each)|(x^each*'\\'-each))&(each*0x80) != 0
}

var needsCare = func() (all [256]bool) {
	for c := range all {
		all[c] = c < ' ' || c >= utf8.RuneSelf || c == '"' || c == '\\'
	}
	return all
}()

func (j *jsonLine) number(x float64) *jsonLine {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		j.err = fmt.Errorf("%v cannot be written as JSON", x)
	}
	format := byte('f')
	if size := math.Abs(x); size != 0 && (size < 1e-6 || size >= 1e15) {
		format = 'e'
	}
	if n := int32(x); float64(n) == x && (n != 0 || !math.Signbit(x+0)) {
		return j.integer(int64(n))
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
		name := j.names[p.Name]
		if name == "" || p.Name == "Properties" {
			if name = jsonName(class, p.Name); j.names == nil {
				j.names = map[string]string{}
			}
			j.names[p.Name] = name
		}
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

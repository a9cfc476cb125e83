package step

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// The grammar is the statement of the syntax. It is too slow for data sections, so it reads the
// header, explains records that the scanner rejects, and is the scanner's reference in tests.

type instanceNode struct {
	Name    string        `parser:"@InstanceName '='"`
	Simple  *entityNode   `parser:"( @@"`
	Complex []*entityNode `parser:"| '(' @@+ ')' ) ';'"`
}

type headerEntityNode struct {
	Entity *entityNode `parser:"@@ ';'"`
}

type entityNode struct {
	Keyword    string    `parser:"@Keyword"`
	Parameters *listNode `parser:"@@"`
}

type listNode struct {
	Items []*parameter `parser:"'(' ( @@ ( ',' @@ )* )? ')'"`
}

type typedNode struct {
	Keyword string     `parser:"@Keyword"`
	Value   *parameter `parser:"'(' @@ ')'"`
}

type parameter struct {
	Omitted bool       `parser:"  @'$'"`
	Derived bool       `parser:"| @'*'"`
	Real    *string    `parser:"| @Real"`
	Integer *string    `parser:"| @Integer"`
	String  *string    `parser:"| @String"`
	Enum    *string    `parser:"| @Enumeration"`
	Binary  *string    `parser:"| @Binary"`
	Ref     *string    `parser:"| @InstanceName"`
	List    *listNode  `parser:"| @@"`
	Typed   *typedNode `parser:"| @@"`
}

var grammarOptions = sync.OnceValue(func() []participle.Option {
	const escape = `\\\\|\\S\\(?:''|[\x00-\x7F])|\\P[A-I]\\|\\[NF]\\|\\[Xx][024]?\\|\\`
	tokens := lexer.MustSimple([]lexer.SimpleRule{
		{Name: "space", Pattern: `[\x00-\x20]+|/\*(?s:.*?)\*/`},
		{Name: "InstanceName", Pattern: `#\d+`},
		{Name: "Real", Pattern: `[-+]?\d+\.\d*(?:[Ee][-+]?\d+)?`},
		{Name: "Integer", Pattern: `[-+]?\d+`},
		{Name: "String", Pattern: `'(?:''|` + escape + `|[^'\\])*'`},
		{Name: "Enumeration", Pattern: `\.[A-Za-z_]\w*\.`},
		{Name: "Binary", Pattern: `"[0-3][0-9A-Fa-f]*"`},
		{Name: "Keyword", Pattern: `!?[A-Za-z_]\w*`},
		{Name: "Punctuation", Pattern: `[$*(),;=]`},
	})
	return []participle.Option{participle.Lexer(tokens), participle.UseLookahead(0)}
})

var (
	instanceGrammar = sync.OnceValue(func() *participle.Parser[instanceNode] {
		return participle.MustBuild[instanceNode](grammarOptions()...)
	})
	headerGrammar = sync.OnceValue(func() *participle.Parser[headerEntityNode] {
		return participle.MustBuild[headerEntityNode](grammarOptions()...)
	})
)

// fitsGrammar keeps the recursive, slow grammar away from huge or deeply nested text.
func fitsGrammar(text string) bool {
	return len(text) <= 1<<16 && strings.Count(text, "(") <= 1<<10
}

// explain words the scanner's fault with the grammar, when both stop at the same place.
// They differ where the scanner has forgiven something earlier, or knows the cause better.
func explain(text string, fault flaw) flaw {
	if !fitsGrammar(text) {
		return fault
	}
	_, err := instanceGrammar().ParseString("", text)
	var unexpected *participle.UnexpectedTokenError
	if errors.As(err, &unexpected) && unexpected.Position().Offset == fault.offset {
		found := "the end of the record"
		if token := unexpected.Unexpected; !token.EOF() {
			found = fmt.Sprintf("%.40q", token.Value)
		}
		fault.message += ", found " + found
	}
	return fault
}

func (n *listNode) values() ([]Value, error) {
	var items []Value
	for _, p := range n.Items {
		v, err := p.value()
		if err != nil {
			return nil, err
		}
		items = append(items, v)
	}
	return items, nil
}

func (p *parameter) value() (Value, error) {
	inner := func(s *string) string { return (*s)[1 : len(*s)-1] }
	switch {
	case p.Derived:
		return Derived(), nil
	case p.Real != nil:
		x, err := strconv.ParseFloat(*p.Real, 64)
		return Real(x), err
	case p.Integer != nil:
		n, err := strconv.ParseInt(*p.Integer, 10, 64)
		return Integer(n), err
	case p.String != nil:
		text, _ := decodeString(inner(p.String))
		return String(text), nil
	case p.Enum != nil:
		return Enum(strings.ToUpper(inner(p.Enum))), nil
	case p.Binary != nil:
		return Binary(strings.ToUpper(inner(p.Binary))), nil
	case p.Ref != nil:
		id, err := strconv.ParseUint((*p.Ref)[1:], 10, 64)
		return Ref(ID(id)), err
	case p.List != nil:
		items, err := p.List.values()
		return List(items...), err
	case p.Typed != nil:
		v, err := p.Typed.Value.value()
		return Typed(strings.ToUpper(p.Typed.Keyword), v), err
	}
	return Value{}, nil
}

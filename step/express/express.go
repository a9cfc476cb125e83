// Package express reads the declarations of an ISO 10303-11 (EXPRESS) schema: types, entities and
// their attributes. Rules, functions and expressions are passed over.
package express

import (
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// Schema is a SCHEMA declaration.
type Schema struct {
	Name         string         `parser:"'SCHEMA' @Word String? ';'"`
	Declarations []*Declaration `parser:"@@* 'END_SCHEMA' ';'"`
}

// Declaration holds a type or an entity; it holds neither for a function or a rule.
type Declaration struct {
	Type   *TypeDeclaration `parser:"  @@"`
	Entity *Entity          `parser:"| @@ | 'FUNCTION' (~'END_FUNCTION')* 'END_FUNCTION' ';' | 'RULE' (~'END_RULE')* 'END_RULE' ';'"`
}

// TypeDeclaration is an enumeration, a select or a defined type.
type TypeDeclaration struct {
	Name        string   `parser:"'TYPE' @Word '='"`
	Enumeration []string `parser:"( 'ENUMERATION' 'OF' '(' @Word ( ',' @Word )* ')'"`
	Select      []string `parser:"| 'SELECT' '(' @Word ( ',' @Word )* ')'"`
	Underlying  *Type    `parser:"| @@ ) ';' (~'END_TYPE')* 'END_TYPE' ';'"`
}

// Type is an aggregate of Element, or the type called Name.
type Type struct {
	Aggregate string `parser:"( @( 'LIST' | 'SET' | 'BAG' | 'ARRAY' )"`
	Lower     string `parser:"  ( '[' @Word ':'"`
	Upper     string `parser:"    @( Word | '?' ) ']' )? 'OF' 'OPTIONAL'?"`
	Unique    bool   `parser:"  @'UNIQUE'?"`
	Element   *Type  `parser:"  @@"`
	Name      string `parser:"| @Word"`
	Width     string `parser:"  ( '(' @Word ')'"`
	Fixed     bool   `parser:"    @'FIXED'? )? )"`
}

// Entity is an ENTITY declaration.
type Entity struct {
	Name       string       `parser:"'ENTITY' @Word"`
	Abstract   bool         `parser:"@'ABSTRACT'? ( 'SUPERTYPE' (~( 'SUBTYPE' | ';' ))* )?"`
	Supertypes []string     `parser:"( 'SUBTYPE' 'OF' '(' @Word ( ',' @Word )* ')' )? ';'"`
	Attributes []*Attribute `parser:"@@*"`
	Derived    []*Derived   `parser:"( 'DERIVE' @@+ )?"`
	Inverses   []*Inverse   `parser:"( 'INVERSE' @@+ )?"`
	Unique     []*Unique    `parser:"( 'UNIQUE' @@+ )? ( 'WHERE' (~'END_ENTITY')* )? 'END_ENTITY' ';'"`
}

// Attribute is an explicit attribute.
type Attribute struct {
	Name     string `parser:"@Word ':'"`
	Optional bool   `parser:"@'OPTIONAL'?"`
	Type     *Type  `parser:"@@ ';'"`
}

// Derived is a derived attribute. Supertype is set when it replaces an inherited one.
type Derived struct {
	Supertype string `parser:"( 'SELF' '\\\\' @Word '.' )?"`
	Name      string `parser:"@Word ':' (~';')* ';'"`
}

// Inverse is an inverse attribute.
type Inverse struct {
	Name string `parser:"@Word ':'"`
	Type *Type  `parser:"@@"`
	For  string `parser:"'FOR' @Word ';'"`
}

// Unique is a uniqueness rule.
type Unique struct {
	Label      string   `parser:"@Word ':'"`
	Attributes []string `parser:"@Word ( ',' @Word )* ';'"`
}

var grammar = sync.OnceValue(func() *participle.Parser[Schema] {
	return participle.MustBuild[Schema](participle.Lexer(lexer.MustSimple([]lexer.SimpleRule{
		{Name: "space", Pattern: `\s+|\(\*(?s:.*?)\*\)|--[^\n]*`},
		{Name: "String", Pattern: `'[^']*'`},
		{Name: "Section", Pattern: `(?:DERIVE|INVERSE|UNIQUE|WHERE|END_\w+)\b`},
		{Name: "Word", Pattern: `\w+`},
		{Name: "Symbol", Pattern: `.`},
	})))
})

// Parse reads a schema whose keywords are in upper case. Name is used in messages.
func Parse(name string, source []byte) (*Schema, error) {
	return grammar().ParseBytes(name, source)
}

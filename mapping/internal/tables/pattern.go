package tables

import (
	"encoding"
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Pattern matches text. It is a regular expression between slashes, or else text in which * stands
// for anything. Case never matters; nor, outside slashes, do spaces, hyphens and underscores.
type Pattern struct {
	Text       string
	expression *regexp.Regexp
	pieces     []string // between the stars
}

// UnmarshalYAML is here because the library formats the whole file anew for each TextUnmarshaler.
func (p *Pattern) UnmarshalYAML(decode func(any) error) error { return unmarshalAsText(decode, p) }

func unmarshalAsText(decode func(any) error, target encoding.TextUnmarshaler) error {
	var text string
	if err := decode(&text); err != nil {
		return err
	}
	return target.UnmarshalText([]byte(text))
}

// UnmarshalText implements encoding.TextUnmarshaler.
func (p *Pattern) UnmarshalText(text []byte) (err error) {
	*p = Pattern{Text: string(text)}
	if len(text) > 2 && text[0] == '/' && text[len(text)-1] == '/' {
		if p.expression, err = regexp.Compile("(?i)" + p.Text[1:len(text)-1]); err != nil {
			return patternError{p.Text, err}
		}
		return nil
	}
	p.pieces = strings.Split(Fold(p.Text), "*")
	return nil
}

type patternError struct {
	text  string
	cause error
}

func (e patternError) Error() string { return fmt.Sprintf("pattern %s: %v", e.text, e.cause) }

// Fold returns text as patterns compare it.
func Fold(text string) string {
	return strings.Map(func(r rune) rune {
		if r == ' ' || r == '-' || r == '_' {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKC.String(text))
}

// IsSet reports whether the pattern was given.
func (p *Pattern) IsSet() bool { return p.Text != "" }

// IsLiteral reports whether the pattern is plain text.
func (p *Pattern) IsLiteral() bool { return len(p.pieces) == 1 }

// Matches reports whether text fits. Nothing fits a pattern that is not set.
func (p *Pattern) Matches(text string) bool {
	if p.expression != nil {
		return p.expression.MatchString(text)
	}
	if !p.IsSet() {
		return false
	}
	rest, ok := strings.CutPrefix(Fold(text), p.pieces[0])
	if p.IsLiteral() {
		return ok && rest == ""
	}
	for _, piece := range p.pieces[1 : len(p.pieces)-1] {
		if ok {
			_, rest, ok = strings.Cut(rest, piece)
		}
	}
	return ok && strings.HasSuffix(rest, p.pieces[len(p.pieces)-1])
}

// PropertyPattern matches a property by "Set.Name", or by its name alone in any set.
type PropertyPattern struct {
	Text      string
	set, name Pattern
	whole     Pattern // for names that hold a dot
}

// UnmarshalYAML is as [Pattern.UnmarshalYAML].
func (p *PropertyPattern) UnmarshalYAML(decode func(any) error) error {
	return unmarshalAsText(decode, p)
}

// UnmarshalText implements encoding.TextUnmarshaler.
func (p *PropertyPattern) UnmarshalText(text []byte) error {
	p.Text = string(text)
	if err := p.whole.UnmarshalText(text); err != nil || p.whole.expression != nil {
		return err
	}
	if set, name, dotted := strings.Cut(p.Text, "."); dotted {
		_ = p.set.UnmarshalText([]byte(set)) // a bad expression is then taken to fit nothing
		return p.name.UnmarshalText([]byte(name))
	}
	return nil
}

// Matches reports whether a property fits.
func (p *PropertyPattern) Matches(set, name string) bool {
	if p.name.Matches(name) && p.set.Matches(set) {
		return true
	}
	if p.whole.expression != nil {
		return p.whole.Matches(name) || p.whole.Matches(set+"."+name)
	}
	return p.whole.Matches(name) && !strings.HasPrefix(p.Text, "*.") || strings.Count(p.Text, ".") > 1 && p.whole.Matches(set+"."+name)
}

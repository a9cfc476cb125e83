// Package report puts results into words.
package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/ifcbis/ifcbis/diag"
)

// Safe returns text with its control characters spelt out, so that a name cannot steer a terminal.
func Safe(text string) string {
	isControl := func(r rune) bool { return unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) }
	if !strings.ContainsFunc(text, isControl) {
		return strings.ToValidUTF8(text, "\uFFFD")
	}
	var out strings.Builder
	for _, r := range text {
		if isControl(r) {
			out.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

// Plural returns "1 pipe" or "2 pipes".
func Plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// Diagnostics lists diagnostics by name, each name with its help. Unless all is set, repeats
// beyond the first few are folded into a count.
func Diagnostics(found []diag.Diagnostic, all bool) string {
	const shown = 3
	var order []string
	groups := map[string][]diag.Diagnostic{}
	for _, d := range found {
		key := d.Name
		if d.Name == "unsupported-shape" || d.Name == "unknown-class" || d.Name == "lost" || d.Name == "repair" {
			key += d.Message // each kind is to be named
		}
		if groups[key] == nil {
			order = append(order, key)
		}
		groups[key] = append(groups[key], d)
	}
	var out strings.Builder
	// Groups of one name stand together, and share their help.
	first := map[string]int{}
	for i, key := range slices.Backward(order) {
		first[groups[key][0].Name] = i
	}
	slices.SortStableFunc(order, func(a, b string) int { return first[groups[a][0].Name] - first[groups[b][0].Name] })
	for i, key := range order {
		group := groups[key]
		listed := group
		if !all && len(group) > shown {
			listed = group[:shown-1]
		}
		for _, d := range listed {
			fmt.Fprintln(&out, Safe(d.Error()))
		}
		if more := len(group) - len(listed); more > 0 {
			fmt.Fprintf(&out, "  ... and %d more like this (--verbose lists them)\n", more)
		}
		if isLast := i == len(order)-1 || groups[order[i+1]][0].Name != group[0].Name; isLast && group[0].Help != "" {
			fmt.Fprintln(&out, "  help:", group[0].Help)
		}
	}
	return out.String()
}

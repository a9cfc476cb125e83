// Package epsg knows which EPSG codes name a coordinate reference system, and its unit.
// docs/validate.md says how to renew the table.
package epsg

import (
	_ "embed"
	"fmt"
	"strconv"
	"strings"
)

//go:embed codes.txt
var table string

// Lookup takes a name such as "EPSG:25832". Metres is the length of a projected system's horizontal unit, or 0.
func Lookup(name string) (metres float64, isKnown bool) {
	digits, hasPrefix := strings.CutPrefix(name, "EPSG:")
	code, err := strconv.Atoi(digits)
	if !hasPrefix || err != nil || strconv.Itoa(code) != digits {
		return 0, false
	}
	for line := range strings.Lines(table) {
		var first, last int
		if _, err := fmt.Sscan(line, &first, &last, &metres); err == nil && first <= code && code <= last {
			return metres, true
		}
	}
	return 0, false
}

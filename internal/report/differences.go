package report

import (
	"fmt"
	"strings"

	"github.com/ifcbis/ifcbis/internal/diff"
)

// Differences lists differences, one a line. Unless all is set, a long list is cut short.
func Differences(found []diff.Difference, all bool) string {
	const shown = 40
	var out strings.Builder
	for i, d := range found {
		if !all && i == shown && len(found) > shown+1 {
			fmt.Fprintf(&out, "... and %d more (--verbose lists them)\n", len(found)-shown)
			break
		}
		fmt.Fprintln(&out, Safe(d.String()))
	}
	return out.String()
}

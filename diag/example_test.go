package diag_test

import (
	"fmt"

	"github.com/ifcbis/ifcbis/diag"
)

func Example() {
	fmt.Println(&diag.Diagnostic{
		Name: "missing-ref", Severity: diag.Warning, File: "site.ifc", Line: 42,
		ID: 88, Element: "P-7", Message: "refers to missing #91",
	})
	// Output: site.ifc:42: warning: "P-7" (#88): refers to missing #91 [missing-ref]
}

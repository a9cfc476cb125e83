// Command generate writes the repository's generated files. `make generate` runs its steps in order,
// each in a new process, because a later step compiles in what an earlier one wrote.
package main

import (
	"fmt"
	"os"
)

// Each step takes one path.
var steps = map[string]func(path string) error{
	"ifc-tables": writeIfcTables,
	"seed":       writeSeed,
	"ecschema":   writeECSchema,
	"epsg":       writeEPSG,
	"derived":    writeDerivedFiles,
}

func main() {
	if len(os.Args) != 3 || steps[os.Args[1]] == nil {
		fmt.Fprintln(os.Stderr, "usage: generate STEP PATH, from the repository's root; see the Makefile")
		os.Exit(2)
	}
	if err := steps[os.Args[1]](os.Args[2]); err != nil {
		fmt.Fprintln(os.Stderr, "generate:", err)
		os.Exit(1)
	}
}

func writeFile(path string, data []byte) error { return os.WriteFile(path, data, 0o644) }

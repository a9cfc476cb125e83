package main

import (
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

func TestImportsKeepToTheLayersOfTheArchitecture(t *testing.T) {
	page, err := os.ReadFile("../../docs/architecture.md")
	if err != nil {
		t.Fatal(err)
	}
	layers := map[string]int{}
	for layer, row := range regexp.MustCompile("(?m)^\\|.*`.*$").FindAllString(string(page), -1) {
		for _, name := range regexp.MustCompile("`(.*?)`").FindAllStringSubmatch(row, -1) {
			layers[name[1]] = layer
		}
	}
	const module = "github.com/ifcbis/ifcbis/"
	listed, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "../../...").Output()
	if err != nil || len(listed) == 0 {
		t.Fatalf("go list: %v", err)
	}
	for line := range strings.Lines(string(listed)) {
		paths := strings.Fields(line)
		name := strings.TrimPrefix(paths[0], module)
		layer, isListed := layers[name]
		if !isListed && !strings.Contains(name, "node_modules") {
			t.Errorf("%s is in no layer", name)
		}
		for _, path := range paths[1:] {
			imported, isOurs := strings.CutPrefix(path, module)
			knowsIFC := strings.HasPrefix(name, "bismap") && (imported == "ifc" || imported == "step")
			if isOurs && (layers[imported] >= layer || knowsIFC) {
				t.Errorf("%s may not import %s", name, imported)
			}
		}
	}
}

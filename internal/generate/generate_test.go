package main

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/ifcbis/ifcbis/internal/advice"
)

func TestDerivedFilesAreCurrent(t *testing.T) {
	all, err := derivedFiles()
	if err != nil {
		t.Fatal(err)
	}
	for path, want := range all {
		// The example's last digits depend on whether the processor fuses multiplications and additions.
		digits := regexp.MustCompile(`(\.\d{9})\d+`)
		got, err := os.ReadFile(filepath.Join("..", "..", path))
		if err != nil || !bytes.Equal(digits.ReplaceAll(got, []byte("$1")), digits.ReplaceAll(want, []byte("$1"))) {
			t.Errorf("%s is out of date (%v); run make generate", path, err)
		}
	}
}

func TestEveryDiagnosticIsDocumented(t *testing.T) {
	raised := regexp.MustCompile(`(?:\bWarn\([^"\n]*|\bwarn\([^"\n]*|[fF]law\{|forgive\(|fault\{|Fault\([^"\n]*)"([a-z]+(?:-[a-z]+)*)",`)
	found := 0
	err := filepath.WalkDir(filepath.Join("..", ".."), func(path string, d fs.DirEntry, err error) error {
		if d.Name() == "node_modules" {
			return fs.SkipDir
		}
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		source, err := os.ReadFile(path)
		for _, match := range raised.FindAllSubmatch(source, -1) {
			if found++; advice.For(string(match[1])) == "" {
				t.Errorf("%s raises %q, which internal/advice lacks", path, match[1])
			}
		}
		return err
	})
	if err != nil || found < len(advice.Warnings) {
		t.Errorf("found %d diagnostics: %v", found, err)
	}
}

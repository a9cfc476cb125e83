//go:build conformance

package conformance

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/ifcbis/ifcbis/internal/sample"
	"github.com/ifcbis/ifcbis/xyz"
)

var shared, work, binary string

func TestMain(m *testing.M) {
	code, err := setUpAndRun(m)
	if err != nil {
		fmt.Fprintln(os.Stderr, "conformance:", err)
		code = 1
	}
	os.Exit(code)
}

func setUpAndRun(m *testing.M) (code int, err error) {
	shared = os.Getenv("SHARED")
	if _, err := os.Stat(filepath.Join(shared, "corpus", "index.tsv")); err != nil {
		return 0, fmt.Errorf("SHARED must name the reference material: %w", err)
	}
	if work, err = os.MkdirTemp("", "ifcbis-conformance-"); err != nil {
		return 0, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(work)) }()
	binary = filepath.Join(work, "ifcbis")
	if _, err := run("go", "build", "-o", binary, "../../cmd/ifcbis"); err != nil {
		return 0, err
	}
	return m.Run(), nil
}

// run returns a program's standard output.
func run(program string, args ...string) (string, error) {
	var stdout, stderr bytes.Buffer
	cmd := exec.Command(program, args...)
	cmd.Stdout, cmd.Stderr, cmd.Env = &stdout, &stderr, append(os.Environ(), "SOURCE_DATE_EPOCH=1700000000")
	if err := cmd.Run(); err != nil {
		return stdout.String(), fmt.Errorf("%s %.300s: %w\n%.4000s%.4000s", filepath.Base(program), strings.Join(args, " "), err, &stdout, &stderr)
	}
	return stdout.String(), nil
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func ifcbis(args ...string) { must(run(binary, args...)) }

func script(name string) string { return filepath.Join("..", "..", "bismap", "itwin", name) }

func node(name string, args ...string) { must(run("node", append([]string{script(name)}, args...)...)) }

// model is an IFC file, and the paths of what is made from it.
type model struct {
	name, ifc string
	counts    map[string]int // from index.tsv; nil for our own
}

func (m model) path(suffix string) string { return filepath.Join(work, m.name+suffix) }

func own(name string, data []byte) model {
	m := model{name: name}
	m.ifc = m.path(".source.ifc")
	if err := os.WriteFile(m.ifc, data, 0o644); err != nil {
		panic(err)
	}
	return m
}

var corpus = sync.OnceValue(func() []model {
	reader := csv.NewReader(bytes.NewReader(must(os.ReadFile(filepath.Join(shared, "corpus", "index.tsv")))))
	reader.Comma, reader.LazyQuotes = '\t', true
	rows := must(reader.ReadAll())
	var all []model
	for _, row := range rows[1:] {
		m := model{name: strings.TrimSuffix(row[0], ".ifc"), ifc: filepath.Join(shared, "corpus", row[0]), counts: map[string]int{}}
		for i, title := range rows[0] {
			m.counts[title], _ = strconv.Atoi(row[i])
		}
		all = append(all, m)
	}
	if len(all) == 0 {
		panic("the corpus is empty")
	}
	return all
})

// converted is the corpus and our own models, each as .bim and .json, with the facts of the .bim.
var converted = sync.OnceValue(func() []model {
	all := slices.Concat(corpus(), []model{
		own("example", must(os.ReadFile("../../testdata/example-sewer.ifc"))), own("everything", sample.Everything()),
		own("shapes", sample.Shapes("mm").File),
	})
	for _, unit := range []string{"", "mm", "ft"} {
		file, _, _ := sample.Known(unit)
		all = append(all, own("known"+unit, file))
	}
	for _, m := range all {
		ifcbis("convert", m.ifc, "-o", m.path(".bim"))
		ifcbis("convert", m.ifc, "-o", m.path(".json"))
	}
	inHalves(all, func(half []model) { node("inspect.js", paths(half, ".bim")...) })
	return all
})

func named(name string) model {
	return converted()[slices.IndexFunc(converted(), func(m model) bool { return m.name == name })]
}

func paths(models []model, suffixes ...string) (all []string) {
	for _, m := range models {
		for _, suffix := range suffixes {
			all = append(all, m.path(suffix))
		}
	}
	return all
}

// inHalves works on two cores.
func inHalves(models []model, do func([]model)) {
	var group sync.WaitGroup
	var halves [2][]model
	for i, m := range models {
		halves[i%2] = append(halves[i%2], m)
	}
	for _, half := range halves {
		group.Go(func() { do(half) })
	}
	group.Wait()
}

type props = map[string]any

type point [3]float64

func (p point) vec() xyz.Vec { return sample.V(p[0], p[1], p[2]) }

type box struct{ Low, High point }

// facts is what inspect.js reports.
type facts struct {
	Problems []string
	Extents  box
	View     props
	Elements []*element
	Links    []props

	byID map[any]*element
}

type element struct {
	Props   props
	Aspects []props
	Volume  float64
	AxisX   point
	Drawn   *box
}

func readFacts(bim string) *facts {
	f := &facts{byID: map[any]*element{}}
	if err := json.Unmarshal(must(os.ReadFile(bim+".facts")), f); err != nil {
		panic(err)
	}
	for _, e := range f.Elements {
		f.byID[e.Props["id"]] = e
	}
	return f
}

// dig follows keys through nested objects; it gives nil where one is missing.
func dig(value any, keys ...string) any {
	for _, key := range keys {
		object, _ := value.(props)
		value = object[key]
	}
	return value
}

func pointOf(value any) xyz.Vec {
	list := value.([]any)
	return sample.V(list[0].(float64), list[1].(float64), list[2].(float64))
}

func (e *element) class() string   { return e.Props["classFullName"].(string) }
func (e *element) origin() xyz.Vec { return pointOf(dig(e.Props, "placement", "origin")) }

func (f *facts) typeOf(e *element) *element { return f.byID[dig(e.Props, "typeDefinition", "id")] }

func (f *facts) labelled(label string) *element {
	return f.Elements[slices.IndexFunc(f.Elements, func(e *element) bool { return e.Props["userLabel"] == label })]
}

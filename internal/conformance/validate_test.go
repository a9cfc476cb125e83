//go:build conformance

package conformance

import (
	"errors"
	"maps"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ifcbis/ifcbis/internal/check"
)

func exitOf(args ...string) (int, string) {
	text, err := run(binary, args...)
	var exit *exec.ExitError
	if errors.As(err, &exit) {
		return exit.ExitCode(), err.Error()
	}
	return 0, must(text, err)
}

func cases(t *testing.T, pattern string) []string {
	t.Helper()
	all := must(filepath.Glob(filepath.Join(shared, "suites", pattern)))
	if len(all) == 0 {
		t.Fatal("there are no cases")
	}
	return all
}

func verdictOf(path string) string {
	verdict, _, _ := strings.Cut(filepath.Base(path), "-")
	return verdict
}

func TestIDSCasesGetTheirVerdicts(t *testing.T) {
	// An invalid IDS file is refused if it can be seen to be wrong by itself; otherwise nothing can meet it.
	allowed, tally := map[string][]int{"pass": {0}, "fail": {1}, "invalid": {1, 2}}, map[string][3]int{}
	for _, path := range cases(t, "ids/*/*.ids") {
		code, text := exitOf("validate", strings.TrimSuffix(path, ".ids")+".ifc", "--rule", "ids", "--ids", path)
		if !slices.Contains(allowed[verdictOf(path)], code) || code == 1 && !strings.Contains(text, "[ids]") {
			t.Errorf("%s: exit %d: %.600s", filepath.Base(path), code, text)
			continue
		}
		counts := tally[verdictOf(path)]
		counts[code]++
		tally[verdictOf(path)] = counts
	}
	t.Logf("cases by verdict, with exit codes 0, 1 and 2: %v", tally)
	for _, path := range must(filepath.Glob(filepath.Join(shared, "spec", "ids", "*.ids"))) {
		if code, text := exitOf("validate", "../../testdata/example-sewer.ifc", "--rule", "ids", "--ids", path); code == 2 {
			t.Errorf("a real specification is refused: %s", text)
		}
	}
}

func TestBuildingSMARTCasesGetTheirVerdicts(t *testing.T) {
	all := cases(t, "buildingsmart/*/*.ifc")
	for _, path := range all {
		rule := strings.ToUpper(filepath.Base(filepath.Dir(path)))
		code, text := exitOf("validate", path, "--rule", rule, "--fail-on", "warning")
		if isFailing := verdictOf(path) == "fail"; code != map[bool]int{true: 1}[isFailing] || isFailing && !strings.Contains(text, rule+"]") {
			t.Errorf("%s: exit %d: %.700s", filepath.Base(path), code, text)
		}
	}
	t.Logf("%d cases", len(all))
}

func validated(path string, flags ...string) *check.Result {
	text, _ := run(binary, append([]string{"validate", path, "--format", "json"}, flags...)...)
	return decode[check.Report](text).Files[0]
}

func countByRule(r *check.Result) map[string]int {
	counts := map[string]int{}
	for _, f := range r.Findings {
		counts[f.Name]++
	}
	return counts
}

func TestTheFaultsOfTheSurveyAreFound(t *testing.T) {
	want := map[string]map[string]int{ // at least so many
		"isybau-sewer":           {"empty-value": 525, "attribute-type": 1, "attribute-count": 1, "derived-attribute": 1, "raw-text": 1, "global-id": 1},
		"arkey-riolering":        {"global-id": 1, "unplaced-port": 1},
		"lkmap-pipe-and-chamber": {"uniqueness": 1},
		"bsi-drainage-1-2":       {"stated-size": 6},
		"sia405-small":           {"missing-unit": 1, "stated-size": 3},
		"civil3d-chambers-alx2":  {"malformed-real": 1, "official-schema": 1},
		"12d-drainage":           {"official-schema": 1, "schema-variant": 1},
		"revit16-proxy-fittings": {"unmapped-proxy": 1},
	}
	total := map[string]int{}
	for _, m := range corpus() {
		counts := countByRule(validated(m.ifc))
		for rule, least := range want[m.name] {
			if counts[rule] < least {
				t.Errorf("%s: %d findings of %s, want at least %d", m.name, counts[rule], rule, least)
			}
		}
		if counts["internal-error"] > 0 {
			t.Errorf("%s: a rule stopped", m.name)
		}
		for rule, n := range counts {
			total[rule] += n
		}
	}
	t.Logf("findings on the corpus: %v", total)
}

func TestExportsHaveNoErrorThatTheirSourceLacked(t *testing.T) {
	for _, m := range judged() {
		source := countByRule(validated(m.ifc, "--rule", "syntax,schema"))
		export := validated(m.path(".back.ifc"), "--rule", "syntax,schema")
		for _, rule := range slices.Sorted(maps.Keys(countByRule(export))) {
			if n := countByRule(export)[rule]; n > source[rule] {
				f := export.Findings[slices.IndexFunc(export.Findings, func(f check.Finding) bool { return f.Name == rule })]
				t.Errorf("%s: %d of %s, against %d in the source: %s\n%s", m.name, n, rule, source[rule], f.Message, f.Source)
			}
		}
	}
	released, foreign := authored()
	for _, m := range []model{released, foreign} {
		for _, f := range validated(m.path(".ifc"), "--skip", "network").Findings {
			if f.Severity == "error" {
				t.Errorf("%s: %v\n%s", m.name, &f.Diagnostic, f.Source)
			}
		}
	}
}

func TestSARIFAndJUnitAreReadByOthers(t *testing.T) {
	broken, m := own("broken", []byte("<html>")), inCorpus("isybau-sewer")
	for _, format := range []string{"sarif", "junit"} {
		if code, text := exitOf("validate", m.ifc, inCorpus("12d-drainage").ifc, broken.ifc, "--format", format, "-o", m.path("."+format)); code != 1 {
			t.Fatalf("exit %d: %s", code, text)
		}
	}
	got := decode[map[string]int](must(run("node", script("checkreports.js"), m.path(".sarif"), m.path(".junit"))))
	if want := len(validated(m.ifc).Findings) + len(validated(inCorpus("12d-drainage").ifc).Findings) + 1; got["results"] != want || got["suites"] != 3 || got["failures"] == 0 || got["errors"] != 1 {
		t.Errorf("the parsers find %v; want %d results in 3 suites, with failures and one error", got, want)
	}
}

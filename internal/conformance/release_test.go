//go:build conformance && linux

package conformance

import (
	"crypto/sha256"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/ifcbis/ifcbis/internal/batch"
	"github.com/ifcbis/ifcbis/internal/sample"
)

func shell(t *testing.T, folder, script string, environment ...string) string {
	t.Helper()
	cmd := exec.Command("sh", "-ec", script)
	cmd.Dir, cmd.Env = folder, append(append(os.Environ(), "ROOT="+must(filepath.Abs("../.."))), environment...)
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	return string(out)
}

func TestAReleaseArchiveWorksOutsideTheCheckout(t *testing.T) {
	folder, name := t.TempDir(), "ifcbis_v9.8.7_linux_"+runtime.GOARCH+".tar.gz"
	out := shell(t, folder, `make -C "$ROOT" dist DIST="$PWD" VERSION=v9.8.7 TARGETS=linux/`+runtime.GOARCH+`
		tar xzf `+name+`
		./ifcbis --version
		./ifcbis convert testdata/example-sewer.ifc
		test -s testdata/example-sewer.bim -a -s man/ifcbis-convert.1 -a -s completions/_ifcbis -a -s LICENSE`)
	sum := fmt.Sprintf("%x  %s\n", sha256.Sum256(must(os.ReadFile(filepath.Join(folder, name)))), name)
	if !strings.Contains(out, "ifcbis v9.8.7\n") || string(must(os.ReadFile(filepath.Join(folder, "checksums.txt")))) != sum {
		t.Errorf("the version or the checksum is wrong:\n%s", out)
	}
}

func TestGoInstallGivesABinaryThatKnowsItsVersion(t *testing.T) {
	const module = "github.com/ifcbis/ifcbis"
	folder := t.TempDir()
	// The module comes from a local repository into a cache of its own, and its dependencies from the usual cache.
	out := shell(t, folder, `mkdir repo
		(cd "$ROOT" && go mod download && tar c --exclude node_modules --exclude .git --exclude ./bin --exclude ./dist --exclude ./out .) | tar x -C repo
		git -C repo init -q && git -C repo add -A
		git -C repo -c user.name=test -c user.email=test@example.org commit -qm release && git -C repo tag v0.9.8
		GOPROXY="file://$(go env GOMODCACHE)/cache/download,$(go env GOPROXY)" GOMODCACHE="$PWD/cache" GOBIN="$PWD" go install -trimpath `+module+`/cmd/ifcbis@v0.9.8
		./ifcbis --version
		./ifcbis convert repo/testdata/example-sewer.ifc -o sewer.bim`,
		"GOPRIVATE="+module, "GOSUMDB=off", "GOFLAGS=-modcacherw", "CGO_ENABLED=0", "GIT_ALLOW_PROTOCOL=file:https", "GIT_CONFIG_COUNT=1",
		"GIT_CONFIG_KEY_0=url.file://"+folder+"/repo.insteadOf", "GIT_CONFIG_VALUE_0=https://"+module)
	if !strings.Contains(out, "ifcbis v0.9.8\n") || !strings.Contains(out, "0 warnings") {
		t.Error(out)
	}
}

// peakMemory runs cmd. It watches /proc, since the peak that wait reports starts from this process's own.
func peakMemory(cmd *exec.Cmd) (bytes int64) {
	must(0, cmd.Start())
	done := make(chan struct{})
	go func() {
		_ = cmd.Wait() // the caller reads the exit code
		close(done)
	}()
	for {
		select {
		case <-done:
			return bytes
		case <-time.After(10 * time.Millisecond):
			status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", cmd.Process.Pid))
			var kilobytes int64
			if _, line, found := strings.Cut(string(status), "VmHWM:"); found {
				must(fmt.Sscan(line, &kilobytes))
			}
			bytes = max(bytes, kilobytes<<10)
		}
	}
}

// convertMany converts a folder in which every twentieth file is bad, and returns the peak memory in bytes.
func convertMany(t *testing.T, count int) int64 {
	t.Helper()
	folder := t.TempDir()
	for i := range count {
		data := sample.Random(uint64(i))
		if i%20 == 7 {
			data = [][]byte{nil, data[:len(data)/2], []byte("<html>"), []byte("PK\x03\x04"), []byte(`{"format":"other"}`)}[i/20%5]
		}
		path := filepath.Join(folder, "in", fmt.Sprint(i%7), fmt.Sprint(i, ".ifc"))
		must(0, os.MkdirAll(filepath.Dir(path), 0o777))
		must(0, os.WriteFile(path, data, 0o644))
	}
	cmd := exec.Command(binary, "convert", "in", "-o", "out", "--report", "report.json", "--quiet")
	cmd.Dir = folder
	var said strings.Builder
	cmd.Stderr = &said
	cmd.Stdout = &said
	peak := peakMemory(cmd)
	summary := decode[batch.Summary](string(must(os.ReadFile(filepath.Join(folder, "report.json")))))
	outputs := must(filepath.Glob(filepath.Join(folder, "out", "*", "*")))
	if bad := count / 20; cmd.ProcessState.ExitCode() != 1 || summary.Failed != bad || strings.Count(said.String(), "  failed  in/") != bad || len(outputs) != count-bad {
		t.Errorf("%d files: exit %d, %d failures, %d outputs", count, cmd.ProcessState.ExitCode(), summary.Failed, len(outputs))
	}
	return peak
}

func TestAThousandFilesTakeNoMoreMemoryThanAHundred(t *testing.T) {
	few, many := convertMany(t, 100), convertMany(t, 1000)
	if t.Logf("peak memory: %d MB for 100 files, %d MB for 1,000", few>>20, many>>20); few == 0 || many > few*3/2 {
		t.Error("memory grows with the number of files")
	}
}

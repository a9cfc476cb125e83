//go:build linux

// Command bench times bin/ifcbis beside web-ifc, as whole processes. `make bench` runs it from the repository's root.
package main

import (
	"cmp"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"syscall"
	"time"

	"github.com/ifcbis/ifcbis/internal/pick"
	"github.com/ifcbis/ifcbis/internal/sample"
)

const folder, ifcbis = "out/bench", "bin/ifcbis"

type cost struct{ seconds, megabytes float64 }

func measure(command []string) cost {
	cmd, start := exec.Command(command[0], command[1:]...), time.Now()
	if err := cmd.Run(); err != nil && (command[1] != "validate" || cmd.ProcessState.ExitCode() != 1) {
		log.Fatalf("%v: %v", command, err)
	}
	return cost{time.Since(start).Seconds(), float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) * 1024 / 1e6}
}

// inTurns runs commands one after another, several times over, and returns their medians.
func inTurns(commands ...[]string) []cost {
	rounds, _ := strconv.Atoi(cmp.Or(os.Getenv("ROUNDS"), "3"))
	seconds, megabytes := make([][]float64, len(commands)), make([][]float64, len(commands))
	for range max(1, rounds) {
		for i, command := range commands {
			c := measure(command)
			seconds[i], megabytes[i] = append(seconds[i], c.seconds), append(megabytes[i], c.megabytes)
		}
	}
	medians := make([]cost, len(commands))
	for i := range medians {
		slices.Sort(seconds[i])
		slices.Sort(megabytes[i])
		medians[i] = cost{seconds[i][len(seconds[i])/2], megabytes[i][len(seconds[i])/2]}
	}
	return medians
}

// city has a process of its own make the file, since a child's peak memory starts from its parent's.
func city(manholes int, hasPorts bool) string {
	path := filepath.Join(folder, fmt.Sprintf("city-%d-%v.ifc", manholes, hasPorts))
	measure([]string{os.Args[0], "city", strconv.Itoa(manholes), strconv.FormatBool(hasPorts), path})
	return path
}

func webIFC(job, path string) []string {
	return []string{"node", "bismap/itwin/baseline.js", job, path}
}

func convert(in, out string) []string {
	return []string{ifcbis, "convert", in, "-o", filepath.Join(folder, out)}
}

func compare(path string) {
	stat, err := os.Stat(path)
	if err != nil {
		log.Fatal(err)
	}
	size := float64(stat.Size()) / 1e6
	names := []string{"web-ifc open", "web-ifc read", "`info`", "`convert` to `.json`", "`convert` to `.bim`", "`.bim` back to `.ifc`", "`validate`"}
	costs := inTurns(webIFC("open", path), webIFC("read", path), []string{ifcbis, "info", path}, convert(path, "a.json"), convert(path, "a.bim"),
		convert(filepath.Join(folder, "a.bim"), "back.ifc"), []string{ifcbis, "validate", path})
	fmt.Printf("\n%s, %.1f MB\n\n| Job | Seconds | Ratio | Peak MB | × the file |\n|---|---|---|---|---|\n", filepath.Base(path), size)
	for i, c := range costs {
		base := pick.If(i == 0 || i == 2, 0, 1)
		fmt.Printf("| %s | %.2f | %.2f × %s | %.0f | %.1f |\n", names[i], c.seconds, c.seconds/costs[base].seconds, names[base][8:], c.megabytes, c.megabytes/size)
	}
}

func main() {
	if len(os.Args) == 5 && os.Args[1] == "city" {
		manholes, _ := strconv.Atoi(os.Args[2])
		if err := os.WriteFile(os.Args[4], sample.City(manholes, os.Args[3] == "true"), 0o644); err != nil {
			log.Fatal(err)
		}
		return
	}
	if err := os.MkdirAll(folder, 0o777); err != nil || len(os.Args) != 2 {
		log.Fatal("usage: bench SHARED, or bench city MANHOLES true|false FILE; ", err)
	}
	compare(city(25000, true))
	compare(filepath.Join(os.Args[1], "corpus", "ddscad-bimcollab-mep.ifc"))

	fmt.Println()
	for _, hasPorts := range []bool{true, false} {
		c := inTurns(convert(city(2500, hasPorts), "small.bim"), convert(city(25000, hasPorts), "a.bim"))
		fmt.Printf("Ten times the network, ports %v: %.1f × the time, %.1f × the memory\n", hasPorts, c[1].seconds/c[0].seconds, c[1].megabytes/c[0].megabytes)
	}
	const example = "testdata/example-sewer.ifc"
	c := inTurns(webIFC("open", example), convert(example, "example.bim"))
	fmt.Printf("The example to .bim: %.3f s, %.2f × open\n", c[1].seconds, c[1].seconds/c[0].seconds)

	measure(convert(city(2500, true), "small.json"))
	small := filepath.Join(folder, "small.json")
	c = inTurns(convert(small, "small.bim"), []string{"sh", "-c", `rm -f "$2"; exec node bismap/itwin/load.js "$0" "$1" "$2"`,
		filepath.Join(os.Args[1], "spec", "bis"), small, filepath.Join(folder, "loaded.bim")})
	fmt.Printf("2,500 manholes from .json to .bim: %.2f s, against %.2f s through the iTwin.js API\n", c[0].seconds, c[1].seconds)
}

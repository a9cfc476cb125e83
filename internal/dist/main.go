// Command dist builds the release archives. `make dist` runs it from the repository's root.
package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

func main() {
	if len(os.Args) < 4 {
		fmt.Fprintln(os.Stderr, "usage: dist FOLDER VERSION OS/ARCH...")
		os.Exit(2)
	}
	if err := release(os.Args[1], os.Args[2], os.Args[3:]); err != nil {
		fmt.Fprintln(os.Stderr, "dist:", err)
		os.Exit(1)
	}
}

func run(environment []string, program string, args ...string) ([]byte, error) {
	cmd := exec.Command(program, args...)
	cmd.Env, cmd.Stderr = append(os.Environ(), environment...), os.Stderr
	return cmd.Output()
}

func build(output, version, target string, flags ...string) error {
	system, architecture, _ := strings.Cut(target, "/")
	args := append([]string{"build", "-trimpath", "-ldflags", "-s -w -X main.version=" + version, "-o", output}, flags...)
	_, err := run([]string{"CGO_ENABLED=0", "GOOS=" + system, "GOARCH=" + architecture}, "go", append(args, "./cmd/ifcbis")...)
	return err
}

func release(folder, version string, targets []string) (err error) {
	work, err := os.MkdirTemp("", "ifcbis-dist-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(work)) }()
	content := filepath.Join(work, "content")
	if err := errors.Join(os.MkdirAll(folder, 0o777), gather(content, filepath.Join(work, "writer.exe"), version)); err != nil {
		return err
	}
	var sums []byte
	for _, target := range targets {
		stem := "ifcbis_" + version + "_" + strings.ReplaceAll(target, "/", "_")
		binary, name, pack := filepath.Join(content, "ifcbis"), stem+".tar.gz", packTar
		if strings.HasPrefix(target, "windows/") {
			binary, name, pack = binary+".exe", stem+".zip", packZip
		}
		var archive bytes.Buffer
		if err := build(binary, version, target); err != nil {
			return err
		}
		if err := errors.Join(pack(&archive, os.DirFS(content)), os.Remove(binary), os.WriteFile(filepath.Join(folder, name), archive.Bytes(), 0o644)); err != nil {
			return err
		}
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(archive.Bytes()), name)
		fmt.Println(filepath.Join(folder, name))
	}
	return os.WriteFile(filepath.Join(folder, "checksums.txt"), sums, 0o644)
}

// gather fills a folder with what every archive holds beside its binary.
func gather(folder, writer, version string) error {
	errs := []error{
		build(writer, version, "/", "-tags", "man"), os.CopyFS(filepath.Join(folder, "docs"), os.DirFS("docs")),
		os.CopyFS(filepath.Join(folder, "testdata"), os.DirFS("testdata")),
		os.Mkdir(filepath.Join(folder, "man"), 0o777), os.Mkdir(filepath.Join(folder, "completions"), 0o777),
	}
	save := func(name string, data []byte, err error) {
		errs = append(errs, err, os.WriteFile(filepath.Join(folder, name), data, 0o644))
	}
	for _, name := range []string{"README.md", "LICENSE"} {
		data, err := os.ReadFile(name)
		save(name, data, err)
	}
	for shell, name := range map[string]string{"bash": "ifcbis.bash", "zsh": "_ifcbis", "fish": "ifcbis.fish", "powershell": "ifcbis.ps1"} {
		script, err := run(nil, writer, "completion", shell)
		save(filepath.Join("completions", name), script, err)
	}
	_, err := run(nil, writer, "man", filepath.Join(folder, "man"))
	return errors.Join(append(errs, err)...)
}

func packTar(out *bytes.Buffer, content fs.FS) error {
	packed := gzip.NewWriter(out)
	archive := tar.NewWriter(packed)
	return errors.Join(archive.AddFS(content), archive.Close(), packed.Close())
}

func packZip(out *bytes.Buffer, content fs.FS) error {
	archive := zip.NewWriter(out)
	return errors.Join(archive.AddFS(content), archive.Close())
}

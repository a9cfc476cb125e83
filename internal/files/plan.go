package files

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Target is what the user said about outputs.
type Target struct {
	Path   string // a file or a folder; empty for beside the input
	Format Format
	Force  bool
}

// Job is one conversion.
type Job struct {
	In, Out string
	Format  Format // of Out

	inFolder bool
}

// Prepare makes the folder that the user named for outputs.
func (j Job) Prepare() error {
	if !j.inFolder {
		return nil
	}
	return os.MkdirAll(filepath.Dir(j.Out), 0o777)
}

var formats = []Format{BIM, JSON, IFC}

func formatByName(path string) Format {
	if format := Format(strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))); slices.Contains(formats, format) {
		return format
	}
	return ""
}

// Plan names the output of each input, and finds every clash before any work is done.
func Plan(inputs []string, target Target) ([]Job, error) {
	stat, err := os.Stat(target.Path)
	toFolder := target.Path != "" && (err == nil && stat.IsDir() || os.IsPathSeparator(target.Path[len(target.Path)-1]))
	if len(inputs) > 1 && target.Path != "" && !toFolder {
		if err == nil || formatByName(target.Path) != "" {
			return nil, fmt.Errorf("with several inputs, -o names a folder, not %s", target.Path)
		}
		toFolder = true
	}
	jobs := make([]Job, len(inputs))
	for i, in := range inputs {
		if jobs[i], err = target.job(in, toFolder); err != nil {
			return nil, err
		}
	}
	return jobs, CheckClashes(jobs, target.Force || target.Path != "" && !toFolder)
}

func (t Target) job(in string, toFolder bool) (Job, error) {
	from, err := Sniff(in)
	if err != nil {
		return Job{}, err
	}
	if t.Path != "" && !toFolder {
		job := Job{In: in, Out: t.Path, Format: cmp.Or(t.Format, formatByName(t.Path))}
		if job.Format == "" && filepath.Ext(t.Path) != "" {
			return job, fmt.Errorf("cannot tell the format from the name %s; end it in .bim, .json or .ifc, or use --to", t.Path)
		}
		job.Format = cmp.Or(job.Format, from.opposite())
		if folder, err := os.Stat(filepath.Dir(t.Path)); err != nil || !folder.IsDir() {
			return job, fmt.Errorf("cannot write %s: there is no folder %s", t.Path, filepath.Dir(t.Path))
		}
		return job, nil
	}
	job := Job{In: in, Format: cmp.Or(t.Format, from.opposite()), inFolder: toFolder}
	if job.Out = strings.TrimSuffix(in, filepath.Ext(in)) + "." + string(job.Format); toFolder {
		job.Out = filepath.Join(t.Path, filepath.Base(job.Out))
	}
	return job, nil
}

func (f Format) opposite() Format {
	if f == IFC {
		return BIM
	}
	return IFC
}

// IsSame reports whether two paths name one file that exists.
func IsSame(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(first, second)
}

// CheckClashes finds outputs that would replace one another, an input, or unless allowed any file.
func CheckClashes(jobs []Job, mayReplace bool) error {
	writers := map[string]string{}
	for _, job := range jobs {
		// Some file systems ignore case.
		name, _ := filepath.Abs(job.Out)
		if other, taken := writers[strings.ToLower(name)]; taken {
			return fmt.Errorf("%s and %s would both be written to %s", other, job.In, job.Out)
		}
		writers[strings.ToLower(name)] = job.In
		old, err := os.Stat(job.Out)
		if err != nil {
			continue
		}
		for _, other := range jobs {
			if in, err := os.Stat(other.In); err == nil && os.SameFile(old, in) {
				return fmt.Errorf("%s is an input, and is never replaced", job.Out)
			}
		}
		if !mayReplace {
			return fmt.Errorf("%s exists; use --force to replace it, or -o to name the output", job.Out)
		}
	}
	return nil
}

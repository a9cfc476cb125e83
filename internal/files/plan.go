package files

import (
	"cmp"
	"errors"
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
	// MayExist says whether a source's output may be there already, though its name was chosen here.
	MayExist func(Source) bool
	// PrefersIFC has a folder give its IFC files even when the output is IFC too.
	PrefersIFC bool
}

// Job is one conversion.
type Job struct {
	Source
	Out string
	To  Format

	inOwnFolder bool
}

// Prepare makes the folder that the user named for outputs, and those below it.
func (j Job) Prepare() error {
	if !j.inOwnFolder {
		return nil
	}
	return os.MkdirAll(filepath.Dir(j.Out), 0o777)
}

// Formats lists what can be written.
var Formats = []Format{BIM, JSON, IFC, IFCZIP, CSV, GeoJSON}

func formatByName(path string) Format {
	if format := Format(strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))); slices.Contains(Formats, format) {
		return format
	}
	return ""
}

// Wanted picks, of what folders hold, one side: their iModels if the output is IFC, and otherwise their IFC
// files. So a second run does not take the first's outputs for inputs.
func (t Target) Wanted(sources []Source) []Source {
	wantsIFC := !t.Format.IsIFC() || t.PrefersIFC
	isOther := func(s Source) bool { return s.InFolder && (s.Format == IFC) != wantsIFC }
	if slices.ContainsFunc(sources, func(s Source) bool { return s.InFolder && !isOther(s) }) {
		return slices.DeleteFunc(slices.Clone(sources), isOther)
	}
	return sources
}

// Plan names the output of each input, and finds every clash before any work is done.
func Plan(sources []Source, isBatch bool, t Target) ([]Job, error) {
	stat, err := os.Stat(t.Path)
	toFolder := t.Path != "" && t.Path != Standard && (err == nil && stat.IsDir() || os.IsPathSeparator(t.Path[len(t.Path)-1]))
	if isNamed := err == nil || formatByName(t.Path) != "" || t.Path == Standard; isBatch && t.Path != "" && !toFolder {
		if isNamed && len(sources) > 1 {
			return nil, fmt.Errorf("with several inputs, -o names a folder, not %s", t.Path)
		}
		toFolder = !isNamed
	}
	if t.Format == CSV {
		toFolder = isBatch && t.Path != ""
	}
	jobs := make([]Job, len(sources))
	for i, source := range sources {
		if jobs[i], err = t.job(source, toFolder); err != nil {
			return nil, err
		}
	}
	return jobs, CheckClashes(jobs, func(s Source) bool { return t.MayExist(s) || t.Path != "" && !toFolder })
}

func (t Target) job(in Source, toFolder bool) (Job, error) {
	if in.Path == Standard && t.Path == "" {
		t.Path = Standard
	}
	job := Job{Source: in, Out: t.Path, To: cmp.Or(t.Format, in.Format.opposite()), inOwnFolder: toFolder}
	switch {
	case job.To == CSV || formatByName(t.Path) == CSV:
		return t.schedules(job)
	case toFolder && in.Path == Standard:
		return job, errors.New("standard input has no name; give -o a file")
	case toFolder:
		job.Out = filepath.Join(t.Path, filepath.FromSlash(Stem(in.Name))+"."+string(job.To))
	case t.Path == "":
		job.Out = Stem(in.Path) + "." + string(job.To)
	case t.Path == Standard && job.To == BIM:
		return job, errors.New("a .bim cannot go to standard output; name a file with -o, or use --to json")
	case t.Path != Standard:
		if t.Format == "" && formatByName(t.Path) == "" && filepath.Ext(t.Path) != "" {
			return job, fmt.Errorf("cannot tell the format from the name %s; end it in one of %v, or use --to", t.Path, Formats)
		}
		job.To = cmp.Or(t.Format, formatByName(t.Path), job.To)
		return job, CheckFolderOf(t.Path)
	}
	return job, nil
}

// ScheduleNames are the files that the format CSV makes, in the order of their writing.
var ScheduleNames = [...]string{"manholes.csv", "pipes.csv", "ports.csv"}

// schedules names the last of a job's files as its output. In a batch, each input gets a folder of its own.
func (t Target) schedules(job Job) (Job, error) {
	folder := t.Path
	switch {
	case t.Path == Standard || formatByName(t.Path) == CSV:
		return job, errors.New("the schedules are three files; use --to csv, and give -o a folder")
	case t.Path == "":
		folder = Stem(job.Path) + "-schedules"
	case job.inOwnFolder:
		folder = filepath.Join(t.Path, filepath.FromSlash(Stem(job.Name)))
	}
	job.Out, job.inOwnFolder = filepath.Join(folder, ScheduleNames[len(ScheduleNames)-1]), true
	return job, nil
}

// CheckFolderOf finds out before any work that a file could not be written.
func CheckFolderOf(path string) error {
	if folder, err := os.Stat(filepath.Dir(path)); err != nil || !folder.IsDir() {
		return fmt.Errorf("cannot write %s: there is no folder %s", path, filepath.Dir(path))
	}
	return nil
}

func (f Format) opposite() Format {
	if f == IFC {
		return BIM
	}
	return IFC
}

// Inputs finds files by identity, whatever their path.
type Inputs map[int64][]os.FileInfo

// Add notes a file, if it exists.
func (all Inputs) Add(path string) {
	if stat, err := os.Stat(path); err == nil && path != Standard {
		all[keyOf(stat)] = append(all[keyOf(stat)], stat)
	}
}

func keyOf(stat os.FileInfo) int64 { return stat.Size() ^ stat.ModTime().UnixNano() }

// Protect returns an error if writing to a path would replace one of the files.
func (all Inputs) Protect(path string) error {
	stat, err := os.Stat(path)
	if err == nil && slices.ContainsFunc(all[keyOf(stat)], func(in os.FileInfo) bool { return os.SameFile(in, stat) }) {
		return fmt.Errorf("%s is an input, and is never replaced", path)
	}
	return nil
}

// CheckClashes finds outputs that would replace one another, an input, or unless allowed any file.
func CheckClashes(jobs []Job, mayReplace func(Source) bool) error {
	const shown = 10
	writers, inputs := map[string]string{}, Inputs{}
	for _, job := range jobs {
		inputs.Add(job.Path)
	}
	var errs []error
	for _, job := range jobs {
		// Some file systems ignore case.
		name, _ := filepath.Abs(job.Out)
		_, missing := os.Stat(job.Out)
		isInput := inputs.Protect(job.Out)
		switch other, taken := writers[strings.ToLower(name)]; {
		case job.Out == Standard:
		case taken:
			errs = append(errs, fmt.Errorf("%s and %s would both be written to %s", other, job.Path, job.Out))
		case isInput != nil:
			errs = append(errs, isInput)
		case missing == nil && !mayReplace(job.Source):
			errs = append(errs, fmt.Errorf("%s exists; use --force to replace it, --skip-existing to keep it, or -o to name the output", job.Out))
		}
		writers[strings.ToLower(name)] = job.Path
	}
	if len(errs) > shown {
		errs = append(errs[:shown], fmt.Errorf("and %d more clashes", len(errs)-shown))
	}
	return errors.Join(errs...)
}

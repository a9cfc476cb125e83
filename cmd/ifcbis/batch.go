package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"runtime"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ifcbis/ifcbis/diag"
	"github.com/ifcbis/ifcbis/internal/batch"
	"github.com/ifcbis/ifcbis/internal/files"
	"github.com/ifcbis/ifcbis/internal/report"
)

// batcher holds the flags that the commands over many files share.
type batcher struct {
	cmd                 *cobra.Command
	jobs, megabytes     int
	shard               batch.Shard
	report              string
	skipExisting, quiet bool

	isBatch bool
	inputs  files.Inputs
	isDone  map[string]bool // by path; see resume
}

func newBatcher(cmd *cobra.Command, skipping string) *batcher {
	b, flags := &batcher{cmd: cmd, inputs: files.Inputs{}}, cmd.Flags()
	flags.IntVarP(&b.jobs, "jobs", "j", 0, "work on this `number` of files at once (default: one for each core)")
	flags.IntVar(&b.megabytes, "memory", 2048, "start no further file beyond about so many `megabytes`")
	flags.Var(&b.shard, "shard", "take only the Kth of N parts of the inputs, from 1")
	flags.StringVar(&b.report, "report", "", "write each input's outcome to this JSON `file`")
	flags.BoolVar(&b.skipExisting, "skip-existing", false, skipping)
	flags.BoolVarP(&b.quiet, "quiet", "q", false, "print no progress, and nothing about files that are fine")
	return b
}

const skipReported = "resume: skip the files that the --report file lists as ok"

// find expands the arguments, and checks the flags.
func (b *batcher) find(args []string) (sources []files.Source, err error) {
	if b.jobs < 0 || b.jobs == 0 && b.cmd.Flags().Changed("jobs") || b.jobs > 1024 || b.megabytes < 1 || b.megabytes > 1<<30 {
		return nil, errors.New("--jobs takes a number from 1 to 1024, and --memory one of 1 or more")
	}
	if sources, b.isBatch, err = files.Find(args); err != nil {
		return nil, err
	}
	for _, s := range sources {
		b.inputs.Add(s.Path)
	}
	for _, flag := range [...]string{"mapping", "config"} {
		if f := b.cmd.Flags().Lookup(flag); f != nil {
			b.inputs.Add(f.Value.String())
		}
	}
	return sources, b.checkOutput(b.report)
}

func (b *batcher) checkOutput(path string) error {
	if path == "" || path == files.Standard {
		return nil
	}
	return errors.Join(files.CheckFolderOf(path), b.inputs.Protect(path))
}

// resume has run skip the files that an earlier one, by its report, has dealt with.
func (b *batcher) resume() error {
	if !b.skipExisting {
		return nil
	}
	if b.report == "" {
		return errors.New("--skip-existing needs --report FILE, which says what is done")
	}
	var earlier batch.Summary
	if data, err := os.ReadFile(b.report); err == nil && (json.Unmarshal(data, &earlier) != nil || earlier.Command != b.cmd.Name()) {
		return fmt.Errorf("%s is not a report of %s", b.report, b.cmd.Name())
	} else if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	b.isDone = map[string]bool{}
	for _, o := range earlier.Files {
		b.isDone[o.File] = o.Status != batch.Failed
	}
	return nil
}

// task handles the source at a place in the list. An error fails that file.
type task func(i int, o *batch.Outcome, phase func(string)) error

// run returns the worst exit code of the files, or an error that concerns them all.
func (b *batcher) run(sources []files.Source, do task) (exitCode, error) {
	var own []int
	for i, s := range sources {
		if b.shard.Holds(s) {
			own = append(own, i)
		}
	}
	sources = slices.DeleteFunc(slices.Clone(sources), func(s files.Source) bool { return !b.shard.Holds(s) })
	limits := batch.Limits{Jobs: b.jobs, Memory: int64(b.megabytes) << 20}
	if b.jobs == 0 {
		limits.Jobs = runtime.GOMAXPROCS(0)
	}
	summary, worst := batch.Summary{Command: b.cmd.Name(), Files: []batch.Outcome{}}, exitFine
	progress := batch.NewProgress(b.cmd.ErrOrStderr(), sources, b.quiet)
	var unwritten error
	err := batch.Run(b.cmd.Context(), sources, limits, progress, func(i int, phase func(string)) batch.Outcome {
		if b.isDone[sources[i].Path] {
			return batch.Outcome{Status: batch.Skipped}
		}
		return attempt(sources[i].Path, func(o *batch.Outcome) error { return do(own[i], o, phase) })
	}, func(o batch.Outcome) {
		summary.Add(o)
		if worst = max(worst, o.Code); !b.quiet || o.Status == batch.Failed {
			say(b.cmd.ErrOrStderr(), o.Stderr)
			if err := result(b.cmd, o.Stdout); err != nil && o.Stdout != "" {
				unwritten = err
			}
		}
	})
	progress.Close()
	if summary.Interrupted = err != nil; (b.isBatch || len(sources) == 0) && (!b.quiet || summary.Failed > 0) {
		say(b.cmd.ErrOrStderr(), summary.Text())
	}
	if b.report != "" {
		// The report of an interrupted run is what lets it be resumed.
		unwritten = errors.Join(unwritten, files.Stream(context.WithoutCancel(b.cmd.Context()), b.report, func(w io.Writer) error { return report.WriteJSON(w, summary) }))
	}
	return exitCode(worst), errors.Join(err, unwritten)
}

// attempt turns an error or a panic into the outcome of one file.
func attempt(path string, do func(*batch.Outcome) error) batch.Outcome {
	o := batch.Outcome{Status: batch.Done}
	if err := guard(path, func() error { return do(&o) }); err != nil {
		var complaint strings.Builder
		o.Code, o.Error = complain(&complaint, err), err.Error()
		if fault := (*diag.Diagnostic)(nil); errors.As(err, &fault) {
			o.Error = fault.Message + " [" + fault.Name + "]"
		}
		o.Stderr, o.Output = o.Stderr+complaint.String(), ""
	}
	if o.Code != exitFine {
		o.Status = batch.Failed
	}
	return o
}

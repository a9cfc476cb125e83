// Command ifcbis converts IFC pipe and drainage models to iModels on the BIS domain classes and back, and validates them.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/ifcbis/ifcbis/diag"
	"github.com/ifcbis/ifcbis/internal/files"
	"github.com/ifcbis/ifcbis/internal/heap"
	"github.com/ifcbis/ifcbis/internal/report"
)

// The exit codes.
const (
	exitFine        = 0
	exitBadFile     = 1
	exitBadCall     = 2
	exitInterrupted = 130
)

// exitCode is the error of a command that has already said what is wrong.
type exitCode int

func (c exitCode) Error() string { return fmt.Sprint("exit ", int(c)) }

// version is set by the linker in release builds.
var version string

func main() {
	heap.Pace()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, func() {
		stop() // a second signal ends the program at once
		time.Sleep(time.Second)
		exit(complain(os.Stderr, ctx.Err())) // for work that does not watch the context
	})
	exit(complain(os.Stderr, guard("", func() error { return newRootCommand().ExecuteContext(ctx) })))
}

func exit(code int) {
	files.Abandon()
	os.Exit(code)
}

// extraCommands holds those of special builds.
var extraCommands []*cobra.Command

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "ifcbis",
		Short: "Convert IFC pipe and drainage models to iModels, and back",
		Long: `ifcbis converts IFC pipe and drainage models to iModels on the BIS domain classes, offline.

Exit codes: 0 fine; 1 something is wrong with a file; 2 something is wrong with the call.`,
		Example: `  ifcbis convert site.ifc -o site.bim
  ifcbis validate site.ifc
  ifcbis info site.ifc`,
		Version: currentVersion(), SilenceUsage: true, SilenceErrors: true,
	}
	root.SetVersionTemplate("ifcbis {{.Version}}\n")
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see '%s --help'", err, cmd.CommandPath())
	})
	root.AddCommand(newConvertCommand(), newValidateCommand(), newRoundtripCommand(), newDiffCommand(), newInfoCommand(), newMappingCommand(), newRulesCommand())
	root.AddCommand(extraCommands...)
	return root
}

func currentVersion() string {
	if build, ok := debug.ReadBuildInfo(); version == "" && ok && build.Main.Version != "" {
		return build.Main.Version
	}
	return version
}

// guard turns a panic into an error about the file in hand.
func guard(path string, work func() error) (err error) {
	defer func() {
		if fault := recover(); fault != nil {
			if os.Getenv("IFCBIS_DEBUG") != "" {
				debug.PrintStack()
			}
			err = files.Fault(path, "internal-error", fmt.Sprint(fault))
		}
	}()
	return work()
}

// complain prints an error, and returns its exit code. What is not about a file's content is about the call.
func complain(w io.Writer, err error) int {
	var code exitCode
	var fault *diag.Diagnostic
	var path *os.PathError
	switch {
	case err == nil:
		return exitFine
	case errors.As(err, &code):
		return int(code)
	case errors.Is(err, context.Canceled):
		say(w, "ifcbis: interrupted\n")
		return exitInterrupted
	case errors.As(err, &fault):
		say(w, report.Diagnostics([]diag.Diagnostic{*fault}, true))
		return exitBadFile
	case errors.As(err, &path) && error(path) == err: //nolint:errorlint // only when nothing has been added to it
		err = fmt.Errorf("%s: %w", path.Path, path.Err)
	}
	for line := range strings.Lines("ifcbis: " + strings.TrimSpace(err.Error())) {
		say(w, report.Safe(strings.Trim(line, "\t\n"))+"\n")
	}
	return exitBadCall
}

// say writes to standard error, where a failure has nowhere to be reported.
func say(w io.Writer, text string) { _, _ = io.WriteString(w, text) }

// result writes to standard output.
func result(cmd *cobra.Command, text string) error {
	_, err := io.WriteString(cmd.OutOrStdout(), text)
	return err
}

// needArgs is cobra's argument check, with a message that shows the call.
func needArgs(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least || most >= 0 && len(args) > most {
			return fmt.Errorf("usage: %s; see '%s --help'", cmd.UseLine(), cmd.CommandPath())
		}
		return nil
	}
}

// choice is a flag that takes one of a few words.
type choice struct {
	value   string
	allowed []string
}

func (c *choice) String() string { return c.value }
func (c *choice) Type() string   { return strings.Join(c.allowed, "|") }

func (c *choice) Set(value string) error {
	if value = strings.ToLower(value); !slices.Contains(c.allowed, value) {
		return fmt.Errorf("use one of %s", strings.Join(c.allowed, ", "))
	}
	c.value = value
	return nil
}

func addChoice(cmd *cobra.Command, name, initial, usage string, allowed ...string) *choice {
	c := &choice{initial, allowed}
	cmd.Flags().Var(c, name, usage)
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(allowed, cobra.ShellCompDirectiveNoFileComp)) // the flag exists
	return c
}

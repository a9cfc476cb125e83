// Command ifcbis converts IFC pipe and drainage models to iModels on the BIS domain classes and back, and validates them.
package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"
	"time"

	"github.com/spf13/cobra"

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

// say writes to standard error, where a failure has nowhere to be reported.
func say(w io.Writer, text string) { _, _ = io.WriteString(w, text) }

// result writes to standard output.
func result(cmd *cobra.Command, text string) error {
	_, err := io.WriteString(cmd.OutOrStdout(), text)
	return err
}

func resultJSON(cmd *cobra.Command, value any) error {
	return report.WriteJSON(cmd.OutOrStdout(), value)
}

package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"

	"github.com/ifcbis/ifcbis/diag"
	"github.com/ifcbis/ifcbis/internal/files"
	"github.com/ifcbis/ifcbis/internal/report"
)

// exitCode is the error of a command that has already said what is wrong.
type exitCode int

func (c exitCode) Error() string { return fmt.Sprint("exit ", int(c)) }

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

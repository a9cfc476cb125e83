//go:build man

package main

import (
	"github.com/spf13/cobra"
	"github.com/spf13/cobra/doc"
)

// The pages are written by a build of their own, so that releases need not hold a Markdown converter.
func init() {
	extraCommands = append(extraCommands, &cobra.Command{
		Use: "man FOLDER", Hidden: true, Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			cmd.Root().DisableAutoGenTag = true
			return doc.GenManTree(cmd.Root(), &doc.GenManHeader{Section: "1", Source: "ifcbis " + currentVersion(), Manual: "ifcbis"}, args[0])
		},
	})
}

package main

import (
	"github.com/spf13/cobra"

	"github.com/ifcbis/ifcbis/internal/check"
	"github.com/ifcbis/ifcbis/internal/findings"
)

func newRulesCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "rules [NAME]...",
		Short: "List the rules of validate, with their meanings",
		Example: `  ifcbis rules
  ifcbis rules network PSE001
  ifcbis rules --format json`,
	}
	format := addChoice(cmd, "format", "text", "how to print", "text", "json")
	cmd.RunE = func(cmd *cobra.Command, names []string) error {
		rules, err := check.Select(names, nil)
		switch {
		case err != nil:
			return err
		case format.value == "json":
			return resultJSON(cmd, rules)
		}
		return result(cmd, findings.RulesText(rules))
	}
	return cmd
}

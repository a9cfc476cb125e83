// Package check holds the rules of `ifcbis validate`, and runs them.
package check

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ifcbis/ifcbis/diag"
)

// Rule is one check. Its JSON field names are promised to users.
type Rule struct {
	Name string `json:"name"`
	// Code is buildingSMART's, for the rules of its Validation Service.
	Code     string        `json:"code,omitempty"`
	Groups   []string      `json:"groups"`
	Severity diag.Severity `json:"severity"`
	Doc      string        `json:"doc"`
	Help     string        `json:"help"`

	// obstacle says why the rule cannot run on a file, or is empty.
	obstacle func(*pass) string
	check    func(*pass)
}

// Groups lists the groups of rules, in the order that they run.
var Groups = []struct{ Name, Doc string }{
	{"syntax", "The file as ISO 10303-21 text. The converter forgives all of these; other programs may not."},
	{"schema", "Each record against the declared EXPRESS schema. Of its WHERE rules, only those that are named here are checked."},
	{"buildingsmart", "Rules of buildingSMART's Validation Service. Three of them also make the group `psets`."},
	{"ids", "The requirements of the files given with `--ids`."},
	{"network", "Drainage engineering, on IFC and iModels alike. Rules about levels and slopes leave pressure systems alone."},
	{"bis", "What would convert badly or not at all."},
}

// converts reports whether the rule looks at the BIS side.
func (r *Rule) converts() bool { return r.Groups[0] == "network" || r.Groups[0] == "bis" }

func inGroup(group string, obstacle func(*pass) string, lists ...[]*Rule) []*Rule {
	rules := slices.Concat(lists...)
	for _, r := range rules {
		if r.Groups = append([]string{group}, r.Groups...); r.obstacle == nil {
			r.obstacle = obstacle
		}
	}
	return rules
}

// Rules holds every rule.
var Rules = slices.Concat(
	inGroup("syntax", needsIFC, syntaxRules),
	inGroup("schema", needsSchema, schemaRules, propositionRules),
	inGroup("buildingsmart", needsIFC, georeferenceRules, projectRules, objectRules, setRules),
	inGroup("ids", needsSpecifications, idsRules),
	inGroup("network", nil, topologyRules, jointRules, levelRules, statedRules),
	inGroup("bis", nil, conversionRules),
)

// Named returns the rules of a name, a code or a group, in any case.
func Named(name string) ([]*Rule, error) {
	rules := slices.DeleteFunc(slices.Clone(Rules), func(r *Rule) bool {
		return !slices.ContainsFunc(append([]string{r.Name, r.Code}, r.Groups...), func(own string) bool { return own != "" && strings.EqualFold(own, name) })
	})
	if len(rules) == 0 {
		return nil, fmt.Errorf("there is no rule or group %q; 'ifcbis rules' lists them", name)
	}
	return rules, nil
}

// Select returns the rules named, or all if none is, less those to skip.
func Select(names, skip []string) ([]*Rule, error) {
	isWanted := map[*Rule]bool{}
	for i, name := range slices.Concat(names, skip) {
		rules, err := Named(name)
		if err != nil {
			return nil, err
		}
		for _, r := range rules {
			isWanted[r] = i < len(names)
		}
	}
	return slices.DeleteFunc(slices.Clone(Rules), func(r *Rule) bool {
		wanted, isNamed := isWanted[r]
		return isNamed && !wanted || !isNamed && len(names) > 0
	}), nil
}

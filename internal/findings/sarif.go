package findings

import (
	"crypto/sha256"
	"fmt"
	"io"
	"net/url"
	"path/filepath"
	"strings"

	"github.com/ifcbis/ifcbis/internal/check"
	"github.com/ifcbis/ifcbis/internal/pick"
	"github.com/ifcbis/ifcbis/internal/report"
)

type object = map[string]any

func text(s string) object { return object{"text": s} }

func location(file string, line int) object {
	uri := url.URL{Path: filepath.ToSlash(file)}
	if filepath.IsAbs(file) {
		uri.Scheme, uri.Path = "file", "/"+strings.TrimPrefix(uri.Path, "/")
	}
	// Code scanning shows nothing without a line.
	return object{"physicalLocation": object{"artifactLocation": object{"uri": uri.String()}, "region": object{"startLine": max(1, line)}}}
}

// SARIF writes version 2.1.0. A rule that was not run is a notification.
func SARIF(w io.Writer, results []*check.Result, o *check.Options, version string) error {
	rules, found, notices := []object{}, []object{}, []object{}
	for _, r := range o.Rules {
		rules = append(rules, object{
			"id": r.Name, "shortDescription": text(r.Doc), "help": text(r.Help), "defaultConfiguration": object{"level": r.Severity},
			"properties": object{"tags": append(strings.Fields(r.Code), r.Groups...)},
		})
	}
	for _, r := range results {
		for _, f := range r.Findings {
			result := object{
				"ruleId": f.Name, "level": f.Severity, "message": text(strings.NewReplacer("{", "{{", "}", "}}").Replace(sentence(f.Diagnostic))),
				"locations":           []object{location(f.File, f.Line)},
				"partialFingerprints": object{"ifcbis/v1": fmt.Sprintf("%.16x", sha256.Sum256([]byte(f.Fingerprint())))},
			}
			if o.Baseline != nil {
				result["baselineState"] = pick.If(f.Known, "unchanged", "new")
			}
			found = append(found, result)
		}
		for _, outcome := range r.Rules {
			if outcome.Status == check.NotRun {
				notices = append(notices, object{
					"level": "note", "message": text("not run: " + outcome.Reason), "associatedRule": object{"id": outcome.Name}, "locations": []object{location(r.File, 0)},
				})
			}
		}
	}
	return report.WriteJSON(w, object{
		"$schema": "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json", "version": "2.1.0",
		"runs": []object{{
			"tool":        object{"driver": object{"name": "ifcbis", "version": version, "informationUri": "https://github.com/ifcbis/ifcbis", "rules": rules}},
			"invocations": []object{{"executionSuccessful": true, "toolExecutionNotifications": notices}},
			"results":     found,
		}},
	})
}

package check

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"

	"github.com/goccy/go-yaml"

	"github.com/ifcbis/ifcbis/diag"
	"github.com/ifcbis/ifcbis/internal/plain"
)

// Thresholds are the limits of the network rules. Lengths are in metres, and slopes are fall over run.
type Thresholds struct {
	MinSlope       float64 `yaml:"minSlope"`
	MaxSlope       float64 `yaml:"maxSlope"`
	MaxGap         float64 `yaml:"maxGap"`
	MaxDrop        float64 `yaml:"maxDrop"`
	MinCover       float64 `yaml:"minCover"`
	LevelTolerance float64 `yaml:"levelTolerance"`
	SizeTolerance  float64 `yaml:"sizeTolerance"` // a share of the size
}

// Config is what a --config file holds.
type Config struct {
	Thresholds
	severities map[*Rule]diag.Severity
}

const off diag.Severity = "off"

// DefaultConfig returns the configuration of a run without a file.
func DefaultConfig() Config {
	return Config{Thresholds: Thresholds{MinSlope: 0.001, MaxSlope: 0.15, MaxGap: 0.02, MaxDrop: 0.6, MinCover: 0.6, LevelTolerance: 0.005, SizeTolerance: 0.02}}
}

// ReadConfig parses a YAML file. Each mistake in it is reported as "name:line: what".
func ReadConfig(name string, data []byte) (Config, error) {
	c := DefaultConfig()
	stated := struct {
		Thresholds map[string]float64 `yaml:"thresholds"`
		Severities map[string]string  `yaml:"severities"`
	}{}
	file, err := plain.DecodeYAML(plain.Text(data), &stated)
	if err != nil {
		return c, plain.LocateYAML(name, err)
	}
	var errs []error
	fail := func(section, key, format string, args ...any) {
		place := name
		if node, err := new(yaml.PathBuilder).Root().Child(section).Child(key).Build().FilterFile(file); err == nil && node != nil {
			place += fmt.Sprint(":", node.GetToken().Position.Line)
		}
		errs = append(errs, fmt.Errorf("%s: %s", place, fmt.Sprintf(format, args...)))
	}
	limits := c.byName()
	for _, key := range slices.Sorted(maps.Keys(stated.Thresholds)) {
		switch x := stated.Thresholds[key]; {
		case limits[key] == nil:
			fail("thresholds", key, "there is no threshold %q; use one of %v", key, slices.Sorted(maps.Keys(limits)))
		case !(x >= 0) || math.IsInf(x, 0):
			fail("thresholds", key, "%s must be 0 or more", key)
		default:
			*limits[key] = x
		}
	}
	if c.MinSlope > c.MaxSlope {
		fail("thresholds", "minSlope", "minSlope is above maxSlope; a slope of 1%% is 0.01")
	}
	c.severities = map[*Rule]diag.Severity{}
	breadth := func(key string) int { rules, _ := Named(key); return len(rules) }
	// A rule's own setting overrides its group's.
	for _, key := range slices.SortedStableFunc(slices.Values(slices.Sorted(maps.Keys(stated.Severities))), func(a, b string) int { return breadth(b) - breadth(a) }) {
		rules, err := Named(key)
		severity := diag.Severity(stated.Severities[key])
		if err != nil {
			fail("severities", key, "%v", err)
		} else if severity != diag.Error && severity != diag.Warning && severity != off {
			fail("severities", key, "%q is not one of error, warning, off", severity)
		}
		for _, r := range rules {
			c.severities[r] = severity
		}
	}
	return c, errors.Join(errs...)
}

func (t *Thresholds) byName() map[string]*float64 {
	all := map[string]*float64{}
	for field, value := range reflect.ValueOf(t).Elem().Fields() {
		all[field.Tag.Get("yaml")] = value.Addr().Interface().(*float64)
	}
	return all
}

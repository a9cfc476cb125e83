package tables

import (
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Reading names a property that a size or a level can be read from. The property stays as it is.
type Reading struct {
	Use string          `yaml:"use"`
	IFC PropertyPattern `yaml:"ifc"`
	// Unit is the unit that the number is written in, whatever the file says.
	Unit string `yaml:"unit"`
	// Origin is "file:line" for a user's row.
	Origin string `yaml:"-"`
}

// What a reading can be used for.
const (
	InnerDiameter   = "innerDiameter"
	OuterDiameter   = "outerDiameter"
	InnerWidth      = "innerWidth"
	InnerHeight     = "innerHeight"
	InvertElevation = "invertElevation"
	InvertLevel     = "invertLevel"
	BaseThickness   = "baseThickness"
	RimElevation    = "rimElevation"
	ChamberDiameter = "chamberDiameter"
)

var uses = []string{
	InnerDiameter, OuterDiameter, InnerWidth, InnerHeight, InvertElevation, InvertLevel, BaseThickness, RimElevation, ChamberDiameter,
}

// LengthUnits gives the metres in each unit that a reading may state.
var LengthUnits = map[string]float64{
	"m": 1, "dm": 0.1, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "usft": 1200.0 / 3937, "in": 0.0254,
}

func unitNames() []string { return slices.Sorted(maps.Keys(LengthUnits)) }

var lengthText = regexp.MustCompile(`(?i)^(?:DN|ID|[Ø⌀ø])?\s*([-+]?[\d.,' ]*\d)[.,]?\s*([a-z]*)$`)

// ParseLength reads text such as "412,35", "1.234,5 mm" or "DN 300". It returns the unit if the
// text names one. A single comma or point is a decimal mark.
func ParseLength(text string) (value float64, unit string, ok bool) {
	parts := lengthText.FindStringSubmatch(strings.TrimSpace(text))
	if parts == nil {
		return 0, "", false
	}
	digits, unit := strings.NewReplacer("'", "", " ", "").Replace(parts[1]), strings.ToLower(parts[2])
	if at := strings.LastIndexAny(digits, ".,"); at >= 0 {
		mark, grouping := digits[at:at+1], map[byte]string{'.': ",", ',': "."}[digits[at]]
		digits = strings.Replace(strings.ReplaceAll(digits, grouping, ""), mark, ".", 1)
	}
	value, err := strconv.ParseFloat(digits, 64)
	_, known := LengthUnits[unit]
	return value, unit, err == nil && !math.IsInf(value, 0) && (known || unit == "")
}

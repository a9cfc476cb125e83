package sewer

import (
	"regexp"
	"slices"
)

// Regime says what moves the water.
type Regime uint8

// The regimes.
const (
	Unknown Regime = iota
	Gravity
	Pressure
)

var (
	gravityKinds = []string{"DRAINAGE", "RAINWATER", "SEWAGE", "STORMWATER", "WASTEWATER"}
	gravityName  = regexp.MustCompile(`(?i)sewer|sewage|drain|storm|\brain|foul|waste|abwasser|schmutz|regen|riol|kanal`)
	pressureName = regexp.MustCompile(`(?i)pressur|rising main|force main|pumped|druck|vacuum`)
)

// RegimeOf goes by a system's IFC predefined type and its names.
func RegimeOf(kind, names string) Regime {
	switch {
	case pressureName.MatchString(names):
		return Pressure
	case slices.Contains(gravityKinds, kind):
		return Gravity
	case kind != "" && kind != "NOTDEFINED" && kind != "USERDEFINED":
		return Pressure
	case gravityName.MatchString(names):
		return Gravity
	}
	return Unknown
}

// IsOpenChannel reports whether a pipe's IFC predefined type makes it a gravity pipe.
func IsOpenChannel(kind string) bool { return kind == "CULVERT" || kind == "GUTTER" }

// SpreadGravity returns the elements that are of the gravity regime themselves, and those of no
// known regime that are joined to one by any route.
func SpreadGravity[T comparable](all []T, regime func(T) Regime, neighbours func(T) []T) map[T]bool {
	isGravity := map[T]bool{}
	queue := slices.DeleteFunc(slices.Clone(all), func(n T) bool { return regime(n) != Gravity })
	for _, n := range queue {
		isGravity[n] = true
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, n := range neighbours(queue[0]) {
			if !isGravity[n] && regime(n) == Unknown {
				isGravity[n], queue = true, append(queue, n)
			}
		}
	}
	return isGravity
}

var pipingWord = regexp.MustCompile(`(?i)manhole|chamber|catch.?basin|gully|headwall|\bpipe|culvert|schacht|haltung|\brohr|leitung|\bput\b|leiding|regard|\bbend\b|elbow|\bbogen\b`)

// SoundsLikePiping reports whether a text has a word for a pipe or a chamber, in English, German, Dutch or French.
func SoundsLikePiping(text string) bool { return pipingWord.MatchString(text) }

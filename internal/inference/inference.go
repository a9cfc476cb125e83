// Package inference holds the record of what an import worked out: the Inferred property of the
// IfcBis:IfcSource aspect, which docs/model.md describes for users.
package inference

import (
	"slices"
	"strings"
)

// Inference records that the import worked something out. Value is what it found: the export leaves
// the thing out for as long as it still has that value.
type Inference struct {
	Of    string `json:"-"`
	From  string `json:"from"`
	Value string `json:"value,omitempty"`
	// Stated is what the source said instead, if it said anything.
	Stated string `json:"stated,omitempty"`
}

// What can be inferred. These are the keys of the Inferred property.
const (
	OfElement   = "element" // the element itself is not in the source
	OfClass     = "class"
	OfType      = "type"
	OfAxis      = "axis"
	OfBore      = "bore"
	OfDirection = "direction"
	OfPlacement = "placement"
	OfInvert    = "invertElevation"
	OfRim       = "rimElevation" // BIS has no property for it, so its Value is all there is
	OfMaterial  = "material"
	OfColour    = "colour"
	OfPortTypes = "portTypes"
	OfStack     = "components"
	OfValue     = "value " // followed by the name of a type's property
	OfContainer = "container"
	OfLink      = "link"  // on the link's source port
	OfJoint     = "joint" // on a pipe that the source gave as the realizing element of a link
)

// Set holds an element's inferences, in the order of what they are of.
type Set []Inference

func (all Set) find(of string) int {
	for i := range all {
		if all[i].Of == of {
			return i
		}
	}
	return -1
}

// Get returns an inference, or the zero one.
func (all Set) Get(of string) Inference {
	if i := all.find(of); i >= 0 {
		return all[i]
	}
	return Inference{}
}

// Has reports whether any of some things was inferred.
func (all Set) Has(things ...string) bool {
	return slices.ContainsFunc(things, func(of string) bool { return all.find(of) >= 0 })
}

// Hold reports whether something was inferred, and still has the value that it had then.
func (all Set) Hold(of, value string) bool {
	i := all.find(of)
	return i >= 0 && all[i].Value == value
}

// Put adds an inference, in place of any of the same thing.
func (all *Set) Put(inference Inference) {
	i, found := slices.BinarySearchFunc(*all, inference.Of, func(known Inference, of string) int { return strings.Compare(known.Of, of) })
	if found {
		(*all)[i] = inference
	} else {
		*all = slices.Insert(*all, i, inference)
	}
}

// Branch is the value of [OfElement] for a port that takes a further link off an over-connected one.
// The export writes it, since IFC allows a port one link too.
const Branch = "branch"

// Remembered is the basis of a class that an export of ours named in its own property set.
const Remembered = "the IfcBis property set"

// ByExport is the basis of an element or a container that an export of ours added.
const ByExport = "an export, to make the file valid"

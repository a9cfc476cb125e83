package carried

import (
	"encoding/json"

	"github.com/ifcbis/ifcbis/bismap"
)

// Inference records that the import worked something out. Value is what it found: the export leaves
// the thing out for as long as it still has that value.
type Inference struct {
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

// Inferences holds an element's inferences by what they are of.
type Inferences map[string]Inference

// String returns the JSON for the Inferred property, which is empty if there are none.
func (all Inferences) String() string {
	if len(all) == 0 {
		return ""
	}
	text, _ := json.Marshal(map[string]Inference(all)) // strings always marshal
	return string(text)
}

// InferencesOf reads an element's inferences. Text that is not theirs gives none.
func InferencesOf(e *bismap.Element) Inferences {
	var all Inferences
	if text := e.Aspect(Source).Text("Inferred"); text != "" && json.Unmarshal([]byte(text), &all) != nil {
		return nil
	}
	return all
}

// Hold reports whether something was inferred, and still has the value that it had then.
func (all Inferences) Hold(of, value string) bool {
	inference, ok := all[of]
	return ok && inference.Value == value
}

// Branch is the value of [OfElement] for a port that takes a further link off an over-connected one.
// The export writes it, since IFC allows a port one link too.
const Branch = "branch"

// Remembered is the basis of a class that an export of ours named in its own property set.
const Remembered = "the IfcBis property set"

// ByExport is the basis of an element or a container that an export of ours added.
const ByExport = "an export, to make the file valid"

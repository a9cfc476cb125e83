package bismap_test

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/xyz"
)

// network is a pipe that falls 0.5 m in 50 m, with its two ports.
type network struct {
	*bismap.Model
	definitions, portType, pipe, inlet, outlet *bismap.Element
}

func newNetwork() network {
	n := network{Model: bismap.NewModel("Test")}
	physical := n.Add(&bismap.Element{Class: "BisCore:PhysicalPartition", SubModel: "BisCore:PhysicalModel", Model: bismap.RootSubject})
	n.definitions = n.Add(&bismap.Element{Class: "BisCore:DefinitionPartition", SubModel: "BisCore:DefinitionModel", Model: bismap.RootSubject})
	category := n.Add(&bismap.Element{Class: "BisCore:SpatialCategory", Model: bismap.Dictionary})
	n.portType = n.Add(&bismap.Element{
		Class: "PipeworkPhysical:CircularPortType", Model: n.definitions.ID, Properties: bismap.Properties{{Name: "InnerDiameter", Value: 0.3}},
	})
	n.pipe = n.Add(&bismap.Element{Class: "PipeworkPhysical:Pipe", Model: physical.ID, Category: category.ID, Label: "P1"})
	port := func(at xyz.Vec, direction int64) *bismap.Element {
		return n.Add(&bismap.Element{
			Class: "PipeworkPhysical:PipingPort", Model: physical.ID, Category: category.ID, Placement: &geom.Placement{Origin: at},
			Parent:     bismap.Ref{ID: n.pipe.ID, Class: "PipeworkPhysical:PipingElementOwnsPorts"},
			Type:       bismap.Ref{ID: n.portType.ID, Class: "PipeworkPhysical:PipingPortIsOfType"},
			Properties: bismap.Properties{{Name: "Direction", Value: direction}},
		})
	}
	n.outlet, n.inlet = port(xyz.Vec{X: 30, Y: 40, Z: 9.5}, bismap.Output), port(xyz.Vec{Z: 10}, bismap.Input)
	return n
}

func Example() {
	n := newNetwork()
	slope, _ := bismap.PipeSlope(n.Ports()[n.pipe.ID])
	invert, _ := n.Invert(n.inlet)
	fmt.Println(slope, invert, len(n.Check()))
	// Output: 0.01 9.85 0
}

func TestAPipeThatRunsUphillHasANegativeSlope(t *testing.T) {
	n := newNetwork()
	n.outlet.Placement.Origin.Z = 11
	if slope, ok := bismap.PipeSlope(n.Ports()[n.pipe.ID]); !ok || slope != -0.02 {
		t.Errorf("got %v", slope)
	}
}

func TestCheckFindsWhatTheEngineAccepts(t *testing.T) {
	const connects = "PipeworkPhysical:PortConnectsToPort"
	for want, spoil := range map[string]func(n network){
		"is abstract":       func(n network) { n.portType.Class = "PipeworkPhysical:PipingPortType" },
		"there is no class": func(n network) { n.pipe.Aspects = []bismap.Aspect{{Class: "Mine:Aspect"}} },
		"cannot be in a":    func(n network) { n.portType.Model = n.pipe.Model },
		"its parent is in another model": func(n network) {
			n.pipe.Parent = bismap.Ref{ID: n.portType.ID, Class: "BisCore:ElementOwnsChildElements"}
		},
		"no spatial category":      func(n network) { n.pipe.Category = n.portType.ID },
		"has no property Bore":     func(n network) { n.pipe.Properties.Set("Bore", 1.0) },
		"is a double":              func(n network) { n.portType.Properties.Set("WallThickness", "thin") },
		"not in the enumeration":   func(n network) { n.inlet.Properties.Set("Direction", int64(7)) },
		"PipeIsOfType cannot lead": func(n network) { n.pipe.Type = bismap.Ref{ID: n.portType.ID, Class: "PipeworkPhysical:PipeIsOfType"} },
		"needs a":                  func(n network) { n.inlet.Type = bismap.Ref{} },
		"OwnsDistributionPorts is abstract": func(n network) {
			n.inlet.Parent.Class = "DistributionSystems:DistributionElementOwnsDistributionPorts"
		},
		"to missing 0x99": func(n network) { n.Links = []bismap.Link{{Class: connects, Source: n.inlet.ID, Target: 0x99}} },
		"in more than 1": func(n network) {
			n.Links = []bismap.Link{{Class: connects, Source: n.inlet.ID, Target: n.outlet.ID}, {Class: connects, Source: n.inlet.ID, Target: n.inlet.ID}}
		},
		"twice": func(n network) {
			link := bismap.Link{Class: "BisCore:ElementGroupsMembers", Source: n.pipe.ID, Target: n.inlet.ID}
			n.Links = []bismap.Link{link, link}
		},
		"same code or FederationGuid": func(n network) { n.inlet.GUID[0], n.outlet.GUID[0] = 1, 1 },
	} {
		n := newNetwork()
		spoil(n)
		if got := fmt.Sprint(n.Check()); !strings.Contains(got, want) {
			t.Errorf("want %q, got %s", want, got)
		}
	}
}

func TestJSONFaultsNameTheirLine(t *testing.T) {
	var out bytes.Buffer
	if err := newNetwork().WriteJSON(&out); err != nil {
		t.Fatal(err)
	}
	text := out.String()
	for _, c := range []struct{ old, replacement, want string }{
		{`"version":1`, `"version":2`, "line 1: format version 2"},
		{`"format":"ifcbis"`, `"format":"other"`, "line 1: a JSON file, but not"},
		{`"innerDiameter":0.3`, `"innerDiameter":"0.3"`, "line 7: expected a number"},
		{`"innerDiameter":0.3`, `"innerDiameter":0,3`, "line 7: invalid character"},
		{`"innerDiameter"`, `"bore"`, `line 7: PipeworkPhysical:CircularPortType has no property "bore"`},
		{`PipeworkPhysical:Pipe"`, `Mine:Pipe"`, `line 8: there is no class "Mine:Pipe"`},
		{text[len(text)-40:], "", "cut off"},
	} {
		_, err := bismap.ReadJSON([]byte(strings.Replace(text, c.old, c.replacement, 1)))
		if located := new(*bismap.JSONError); !errors.As(err, located) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %s", c.replacement, err, c.want)
		}
	}
}

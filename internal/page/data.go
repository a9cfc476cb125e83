package page

import (
	"math"
	"strconv"

	"github.com/ifcbis/ifcbis/internal/check"
	"github.com/ifcbis/ifcbis/internal/geo"
	"github.com/ifcbis/ifcbis/internal/inference"
	"github.com/ifcbis/ifcbis/internal/pick"
	"github.com/ifcbis/ifcbis/internal/sewer"
	"github.com/ifcbis/ifcbis/xyz"
)

// number is written to a hundredth of a millimetre, or as null if it is unknown.
type number float64

func (n number) MarshalJSON() ([]byte, error) {
	if math.IsNaN(0 * float64(n)) {
		return []byte("null"), nil
	}
	return strconv.AppendFloat(nil, math.Round(float64(n)*1e5)/1e5+0, 'f', -1, 64), nil
}

// data is what the script draws; assets/common.js describes it.
type data struct {
	Nodes    []node      `json:"nodes"`
	Links    [][4]number `json:"links"`
	Sections [][]station `json:"sections"`
	Findings []finding   `json:"findings"`
	IsMapped bool        `json:"isMapped"`
}

type node struct {
	Name       string     `json:"name"`
	Kind       sewer.Kind `json:"kind"`
	System     string     `json:"system,omitempty"`
	Line       []number   `json:"line,omitempty"`
	Width      number     `json:"width,omitempty"`
	Size       string     `json:"size,omitempty"`
	IsOneWay   bool       `json:"isOneWay,omitempty"`
	IsInferred bool       `json:"isInferred,omitempty"`
	Levels     []number   `json:"levels,omitempty"`
}

type station struct {
	Node      int       `json:"node"`
	Chainage  [2]number `json:"chainage"`
	Levels    []number  `json:"levels,omitempty"`
	IsAgainst bool      `json:"isAgainst,omitempty"`
}

type finding struct {
	Severity string `json:"severity"`
	Rule     string `json:"rule"`
	Element  string `json:"element"`
	Message  string `json:"message"`
	Help     string `json:"help"`
	Line     int    `json:"line"`
	Node     int    `json:"node"`
}

func dataOf(r *check.Result) *data {
	d := &data{Nodes: []node{}, Links: [][4]number{}, Sections: [][]station{}, Findings: []finding{}}
	places := map[string]int{}
	if r.Network != nil {
		places = d.addNetwork(r.Network)
	}
	for _, f := range r.Findings {
		at, isDrawn := places[f.GlobalID]
		if !isDrawn || f.GlobalID == "" {
			at = -1
		}
		severity := pick.If(f.Known, "known", string(f.Severity))
		d.Findings = append(d.Findings, finding{severity, f.Name, f.Element, f.Message, f.Help, f.Line, at})
	}
	return d
}

// addNetwork returns the place among the nodes of each element and of each port's owner, by GlobalId.
func (d *data) addNetwork(network *sewer.Network) map[string]int {
	onMap := geo.MapOf(network.Model, geo.Override{})
	plan := func(points ...xyz.Vec) (line []number) {
		for _, p := range points {
			p = onMap.Transform.Point(p)
			line = append(line, number(p.X), number(p.Y))
		}
		return line
	}
	d.IsMapped = onMap.IsStated
	byID, places := map[string]int{}, map[*sewer.Node]int{}
	for i, n := range network.Nodes {
		byID[sewer.GlobalID(n.Element)], places[n] = i, i
		out := node{Name: sewer.Name(n.Element), Kind: n.Kind, System: n.SystemName(), Line: plan(n.Path()...)}
		for _, p := range n.Ports {
			byID[sewer.GlobalID(p.Element)] = i
		}
		if r, ok := n.Run(); ok {
			out.Size, out.IsOneWay, out.Width = r.Up.Size(), r.IsOneWay, number(r.Up.Large)
			out.IsInferred = r.Up.Inferred.Has(inference.OfDirection) || r.Down.Inferred.Has(inference.OfDirection)
		}
		if centre, ok := n.Centre(); ok && out.Line == nil {
			out.Line = plan(centre)
		}
		if box := n.Box(); n.Kind == sewer.Chamber {
			invert, cover := n.Levels()
			if out.Levels = []number{number(invert), number(cover)}; !box.IsEmpty() {
				out.Width = number(min(box.Size().X, box.Size().Y))
			}
		}
		d.Nodes = append(d.Nodes, out)
	}
	for _, j := range network.Joints {
		if j.IsInferred && j.Ends[0].Placement != nil && j.Ends[1].Placement != nil {
			d.Links = append(d.Links, [4]number(plan(anchor(j.Ends[0]), anchor(j.Ends[1]))))
		}
	}
	for _, section := range network.Sections() {
		stations := make([]station, len(section))
		for i, s := range section {
			if stations[i] = (station{Node: places[s.Node], Chainage: [2]number{number(s.From), number(s.To)}}); s.In != nil {
				stations[i].Levels, stations[i].IsAgainst = append(levelsAt(s.In), levelsAt(s.Out)...), s.In.Flow < s.Out.Flow
			}
		}
		d.Sections = append(d.Sections, stations)
	}
	return byID
}

// anchor is where a link is drawn to: a pipe's end, or the middle of anything else.
func anchor(p *sewer.Port) xyz.Vec {
	if centre, ok := p.Owner.Centre(); ok && p.Owner.Kind != sewer.Pipe {
		return centre
	}
	return p.At()
}

// levelsAt returns a port's invert, crown and centre.
func levelsAt(p *sewer.Port) []number {
	return []number{number(p.Invert), number(p.Crown), number(p.At().Z)}
}

// Package schedule lists a network's chambers, pipes and ports, as CSV and as GeoJSON.
package schedule

import (
	"math"
	"slices"
	"strings"

	"github.com/ifcbis/ifcbis/internal/geo"
	"github.com/ifcbis/ifcbis/internal/inference"
	"github.com/ifcbis/ifcbis/internal/pick"
	"github.com/ifcbis/ifcbis/internal/sewer"
	"github.com/ifcbis/ifcbis/xyz"
)

// cell is a text or a number, with its column's title for CSV and key for GeoJSON. An unknown number is NaN.
type cell struct {
	title, key string
	value      any
	decimals   int
}

func text(title, key, value string) cell { return cell{title, key, value, 0} }

func metres(title, key string, value float64) cell { return cell{title + " (m)", key + "_m", value, 3} }

// Table is a schedule. Its titles are those of its blank row.
type Table struct {
	blank []cell
	rows  [][]cell
}

var nowhere = xyz.Vec{X: math.NaN(), Y: math.NaN(), Z: math.NaN()}

func position(at xyz.Vec, m geo.Map) []cell {
	cells := []cell{metres("X", "x", at.X), metres("Y", "y", at.Y)}
	if onMap := m.Transform.Point(at); m.IsStated {
		cells = append(cells, metres("Easting", "easting", onMap.X), metres("Northing", "northing", onMap.Y))
	}
	return cells
}

// identity ends each row. Levels are the model's; the datum offset takes them to the map's.
func identity(n *sewer.Node, m geo.Map) []cell {
	cells := []cell{text("System", "system", n.SystemName()), text("GlobalId", "globalId", sewer.GlobalID(n.Element))}
	if offset := m.Transform.Origin.Z; offset != 0 {
		cells = append(cells, metres("Datum offset", "datumOffset", offset))
	}
	return cells
}

func chamberRow(n *sewer.Node, m geo.Map) []cell {
	at, isPlaced := n.Centre()
	if !isPlaced {
		at = nowhere
	}
	invert, cover := n.Levels()
	pipes := map[int][]string{}
	for _, port := range n.Connected() {
		pipes[port.Outflow()] = append(pipes[port.Outflow()], sewer.Name(port.Owner.Element))
	}
	return slices.Concat([]cell{text("Name", "name", sewer.Name(n.Element))}, position(at, m), []cell{
		metres("Cover level", "coverLevel", cover), metres("Invert level", "invertLevel", invert), metres("Depth", "depth", cover-invert),
		text("Type", "type", n.TypeName()), text("Pipes in", "pipesIn", strings.Join(pipes[1], ", ")),
		text("Pipes out", "pipesOut", strings.Join(pipes[-1], ", ")), text("Pipes of unknown flow", "pipesOfUnknownFlow", strings.Join(pipes[0], ", ")),
	}, identity(n, m))
}

func joinedTo(p *sewer.Port) string {
	if p.Peer() == nil {
		return ""
	}
	return sewer.Name(p.Peer().Owner.Element)
}

func sizeCells(p *sewer.Port) []cell {
	diameter, size := math.NaN(), p.Size()
	if p.IsRound {
		diameter, size = 1000*p.Small, ""
	}
	return []cell{{"Diameter (mm)", "diameter_mm", diameter, 1}, text("Rectangular size (mm)", "rectangularSize_mm", size)}
}

func inferredParts(ports ...*sewer.Port) string {
	var parts []string
	for _, part := range [...][2]string{{inference.OfElement, "ports"}, {inference.OfDirection, "flow"}, {inference.OfLink, "links"}} {
		if slices.ContainsFunc(ports, func(p *sewer.Port) bool {
			return p.Inferred.Has(part[0]) || part[0] == inference.OfLink && len(p.Joints) > 0 && p.Joints[0].IsInferred
		}) {
			parts = append(parts, part[1])
		}
	}
	return strings.Join(parts, ", ")
}

func pipeRow(n *sewer.Node, m geo.Map) []cell {
	r, ok := n.Run()
	if !ok {
		r = sewer.Run{Up: sewer.UnknownPort(), Down: sewer.UnknownPort(), Length: math.NaN(), Fall: math.NaN()}
	}
	slope := r.Slope()
	if r.Plan < 1e-6 {
		slope = math.NaN()
	}
	return slices.Concat([]cell{text("Name", "name", sewer.Name(n.Element)), text("From", "from", joinedTo(r.Up)), text("To", "to", joinedTo(r.Down))},
		sizeCells(r.Up), []cell{
			text("Material", "material", n.Material()), metres("Length", "length", r.Length),
			metres("Upstream invert", "upstreamInvert", r.Up.Invert), metres("Downstream invert", "downstreamInvert", r.Down.Invert),
			{"Gradient (%)", "gradient_percent", 100 * slope, 3}, {"Gradient (1 in)", "gradient_1in", 1 / slope, 1},
			text("Flow", "flow", pick.If(r.IsOneWay, "known", "unknown")), text("Inferred", "inferred", inferredParts(n.Ports...)),
		}, identity(n, m))
}

func portRow(p *sewer.Port, m geo.Map) []cell {
	return slices.Concat([]cell{
		text("Element", "", sewer.Name(p.Owner.Element)), text("Kind", "", string(p.Owner.Kind)), text("Port", "", p.Label),
		text("Flow", "", map[int]string{1: "in", -1: "out"}[p.Flow]), text("Joined to", "", joinedTo(p)),
	}, position(p.At(), m), []cell{metres("Z", "", p.At().Z), metres("Invert level", "", p.Invert), metres("Crown level", "", p.Crown)},
		sizeCells(p), []cell{text("Inferred", "", inferredParts(p))}, identity(p.Owner, m))
}

func listed(n *sewer.Network, kind sewer.Kind, m geo.Map, row func(*sewer.Node, geo.Map) []cell) Table {
	t := Table{blank: row(n.UnknownNode(), m)}
	for _, node := range n.Nodes {
		if node.Kind == kind {
			t.rows = append(t.rows, row(node, m))
		}
	}
	return t
}

// Chambers is the manhole schedule.
func Chambers(n *sewer.Network, m geo.Map) Table { return listed(n, sewer.Chamber, m, chamberRow) }

// Pipes is the pipe schedule.
func Pipes(n *sewer.Network, m geo.Map) Table { return listed(n, sewer.Pipe, m, pipeRow) }

// Ports is the list of ports.
func Ports(n *sewer.Network, m geo.Map) Table {
	blank := sewer.UnknownPort()
	blank.Owner = n.UnknownNode()
	t := Table{blank: portRow(blank, m)}
	for _, node := range n.Nodes {
		for _, p := range node.Ports {
			t.rows = append(t.rows, portRow(p, m))
		}
	}
	return t
}

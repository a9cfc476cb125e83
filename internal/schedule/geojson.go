package schedule

import (
	"bufio"
	"encoding/json"
	"io"
	"math"

	"github.com/ifcbis/ifcbis/internal/geo"
	"github.com/ifcbis/ifcbis/internal/pick"
	"github.com/ifcbis/ifcbis/internal/sewer"
	"github.com/ifcbis/ifcbis/xyz"
)

type object = map[string]any

// WriteGeoJSON writes pipes as lines and all else as points: in WGS 84, or without an earth in the model's own metres.
func WriteGeoJSON(w io.Writer, n *sewer.Network, earth *geo.Earth) error {
	var onMap geo.Map
	coordinates := func(p xyz.Vec) [2]float64 { return [2]float64{math.Round(p.X*1e4) / 1e4, math.Round(p.Y*1e4) / 1e4} }
	if earth != nil {
		onMap, coordinates = earth.Map, func(p xyz.Vec) [2]float64 {
			lon, lat := earth.LonLat(p)
			return [2]float64{math.Round(lon*1e9) / 1e9, math.Round(lat*1e9) / 1e9}
		}
	}
	out := bufio.NewWriter(w)
	_, _ = out.WriteString(`{"type":"FeatureCollection","features":[`) // Flush reports any error
	for i, node := range n.Nodes {
		var geometry object
		var line [][2]float64
		for _, p := range node.Path() {
			line = append(line, coordinates(p))
		}
		if line != nil {
			geometry = object{"type": "LineString", "coordinates": line}
		} else if at, ok := node.Centre(); ok {
			geometry = object{"type": "Point", "coordinates": coordinates(at)}
		}
		feature, err := json.Marshal(object{"type": "Feature", "geometry": geometry, "properties": propertiesOf(node, onMap)})
		if err != nil {
			return err
		}
		_, _ = out.WriteString(pick.If(i == 0, "\n", ",\n") + string(feature))
	}
	_, _ = out.WriteString("\n]}\n")
	return out.Flush()
}

func propertiesOf(n *sewer.Node, m geo.Map) object {
	row := append(identity(n, m), text("", "name", sewer.Name(n.Element)), text("", "type", n.TypeName()))
	switch n.Kind {
	case sewer.Chamber:
		row = chamberRow(n, m)
	case sewer.Pipe:
		row = pipeRow(n, m)
	}
	properties := object{"kind": n.Kind}
	for _, c := range row {
		if x, ok := c.rounded(); ok {
			properties[c.key] = x
		} else if text, _ := c.value.(string); text != "" {
			properties[c.key] = text
		} else {
			properties[c.key] = nil
		}
	}
	return properties
}

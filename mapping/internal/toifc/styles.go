package toifc

import (
	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/internal/inference"
	"github.com/ifcbis/ifcbis/internal/shape"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
	"github.com/ifcbis/ifcbis/step"
)

func (x *exporter) styleOf(b *body, colour *geom.Colour) step.Value {
	if colour == nil {
		return null
	}
	key := carried.ColourValue(colour)
	for _, style := range b.styles {
		if own := shape.StyleColour(style); own != nil && carried.ColourValue(own) == key {
			return x.carry(style)
		}
	}
	if b.owner.inferred.Hold(inference.OfColour, key) {
		return null // it is the material's
	}
	if _, known := x.styles[key]; !known {
		channel := func(c uint8) step.Value { return step.Real(roundTo(float64(c)/255, 1e4)) }
		rgb := x.add("IfcColourRgb", null, channel(colour.R), channel(colour.G), channel(colour.B))
		shading := x.add("IfcSurfaceStyleShading", rgb, step.Real(roundTo(colour.Transparency, 1e4)))
		x.styles[key] = x.add("IfcSurfaceStyle", null, step.Enum("BOTH"), step.List(shading))
	}
	return x.styles[key]
}

// categoryColour returns the colour that an element made in BIS is shown in when it has none of its own.
func (x *exporter) categoryColour(o *object) *geom.Colour {
	if o.source().Text("IfcClass") != "" {
		return nil
	}
	return x.model.CategoryColour(o.element.Category)
}

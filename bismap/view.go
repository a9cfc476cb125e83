package bismap

import (
	"math"
	"slices"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/xyz"
)

// Overview is what a viewer needs to open a model: how far it reaches, and a first view of it.
type Overview struct {
	Extents xyz.Box // the project extents
	// Elements holds the view's model selector, category selector and display style, and last the
	// view itself. Their ids follow the model's.
	Elements           []*Element
	Models, Categories []ID
}

// Overview works out the project extents and an isometric view that fits them.
func (m *Model) Overview() Overview {
	var o Overview
	content := xyz.EmptyBox()
	for _, e := range m.Elements {
		// A site or a storey often stands at the origin, far from a model in map coordinates.
		if len(e.Geometry) > 0 || m.Is(e, "DistributionSystems:DistributionPort") {
			content = content.Union(e.WorldBox())
		}
		if m.Catalogue.Is(e.SubModel, "BisCore:SpatialModel") {
			o.Models = append(o.Models, e.ID)
		}
		if m.Is(e, "BisCore:SpatialCategory") && !slices.Contains(m.HiddenCategories, e.ID) {
			o.Categories = append(o.Categories, e.ID)
		}
	}
	if content.IsEmpty() {
		content = xyz.Box{}.Grown(10)
	}
	margin := 0.02 * content.Size().Length()
	o.Extents = content.Grown(max(1, margin))

	add := func(class, spec string, properties Properties) ID {
		e := &Element{
			ID: m.lastID() + 1 + ID(len(o.Elements)), Class: class, Model: Dictionary,
			Code: Code{spec, Dictionary, "Overview"}, Properties: properties,
		}
		o.Elements = append(o.Elements, e)
		return e.ID
	}
	models := add("BisCore:ModelSelector", "bis:ModelSelector", nil)
	categories := add("BisCore:CategorySelector", "bis:CategorySelector", nil)
	style := add("BisCore:DisplayStyle3d", "bis:DisplayStyle", Properties{{
		"JsonProperties", `{"styles":{"backgroundColor":16777215,"viewflags":{"renderMode":6}}}`,
	}})
	add("BisCore:SpatialViewDefinition", "bis:ViewDefinition", append(isometricView(content.Grown(max(0.1, margin))),
		Property{"ModelSelector", Ref{models, "BisCore:SpatialViewDefinitionUsesModelSelector"}},
		Property{"CategorySelector", Ref{categories, "BisCore:ViewDefinitionUsesCategorySelector"}},
		Property{"DisplayStyle", Ref{style, "BisCore:ViewDefinitionUsesDisplayStyle"}},
	))
	return o
}

// isometricView looks down on a box from the south-west.
func isometricView(box xyz.Box) Properties {
	toWorld := xyz.Frame(xyz.Vec{}, xyz.Vec{X: -1, Y: -1, Z: 1}.Unit(), xyz.Vec{X: 1, Y: -1})
	// A view's angles are those of the rotation from the world to the view.
	toView := toWorld.Inverse()
	seen, angles := toView.Box(box), geom.PlacementOf(toView)
	return Properties{
		{"Origin", toWorld.Point(seen.Low)}, {"Extents", seen.Size()},
		{"Yaw", angles.Yaw}, {"Pitch", angles.Pitch}, {"Roll", angles.Roll}, {"IsCameraOn", false},
		{"EyePoint", box.Centre().Add(toWorld.Z.Scale(seen.Size().Length()))},
		{"LensAngle", math.Pi / 4}, {"FocusDistance", seen.Size().Length()},
	}
}

// IsViewPart reports whether a class is a view, or a selector or style of one. Readers leave these
// out, and writers add an [Overview].
func (c *Catalogue) IsViewPart(class string) bool {
	return c.Is(class, "BisCore:ViewDefinition") || c.Is(class, "BisCore:ModelSelector") ||
		c.Is(class, "BisCore:CategorySelector") || c.Is(class, "BisCore:DisplayStyle")
}

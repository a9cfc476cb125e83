package shape

import (
	"math"
	"slices"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/ifc"
)

// styles holds what points at items and materials to colour them, by their record numbers.
type styles struct {
	model      *ifc.Model
	styled     map[int]bool
	ofItem     map[int]int // its IfcSurfaceStyle
	ofMaterial map[int]int
	colourMaps map[int]*ifc.Entity
	colours    map[int]*geom.Colour // by style
}

func readStyles(m *ifc.Model) *styles {
	s := &styles{m, map[int]bool{}, map[int]int{}, map[int]int{}, map[int]*ifc.Entity{}, map[int]*geom.Colour{}}
	note := func(into map[int]int, target int, styled *ifc.Entity) {
		style := SurfaceStyle(styled)
		if _, twice := into[target]; !twice && style != nil {
			into[target] = style.Index()
		}
	}
	for styled := range m.All("IfcStyledItem") {
		if id, ok := styled.Attr("Item").Ref(); ok {
			item, _ := m.File().Index(id)
			s.styled[item] = true
			note(s.ofItem, item, styled)
		}
	}
	for definition := range m.All("IfcMaterialDefinitionRepresentation") {
		for _, representation := range definition.Refs("Representations") {
			for _, styled := range representation.Refs("Items") {
				note(s.ofMaterial, definition.Ref("RepresentedMaterial").Index(), styled)
			}
		}
	}
	for colourMap := range m.All("IfcIndexedColourMap") {
		s.colourMaps[colourMap.Ref("MappedTo").Index()] = colourMap
	}
	return s
}

// SurfaceStyle returns the IfcSurfaceStyle of an IfcStyledItem, or nil.
func SurfaceStyle(styled *ifc.Entity) *ifc.Entity {
	for _, style := range styled.Refs("Styles") {
		for _, inner := range append(style.Refs("Styles"), style) { // IFC2X3 puts an assignment between
			if inner.Is("IfcSurfaceStyle") {
				return inner
			}
		}
	}
	return nil
}

func channel(x float64) uint8 { return uint8(math.Round(255 * min(1, max(0, x)))) }

// StyleColour returns the colour of an IfcSurfaceStyle, or nil.
func StyleColour(style *ifc.Entity) *geom.Colour {
	for _, shading := range style.Refs("Styles") {
		if rgb := shading.Ref("SurfaceColour"); rgb != nil {
			return &geom.Colour{
				R: channel(rgb.Number("Red", 0)), G: channel(rgb.Number("Green", 0)), B: channel(rgb.Number("Blue", 0)),
				Transparency: min(1, max(0, shading.Number("Transparency", 0))),
			}
		}
	}
	return nil
}

func (s *styles) colour(style int) *geom.Colour {
	colour, known := s.colours[style]
	if !known {
		colour = StyleColour(s.model.At(style))
		s.colours[style] = colour
	}
	return colour
}

// apply colours the entries that have no colour of their own.
func (s *styles) apply(item *Item) {
	var colour *geom.Colour
	if style, ok := s.ofItem[item.Entity.Index()]; ok {
		if colour = s.colour(style); colour != nil {
			item.Styles = append(item.Styles, s.model.At(style))
		}
	}
	if colour == nil && s.styled[item.Entity.Index()] {
		item.StandIn = true // its style is no surface colour
	}
	if colourMap := s.colourMaps[item.Entity.Index()]; colourMap != nil {
		item.StandIn = true // a mesh has one colour
		if colour == nil {
			colour = firstColour(colourMap)
		}
	}
	if colour != nil {
		item.Entries = coloured(item.Entries, colour)
	}
}

// coloured returns a copy of a stream in which every entry without a colour has the given one.
func coloured(stream geom.Stream, colour *geom.Colour) geom.Stream {
	stream = slices.Clone(stream)
	for i := range stream {
		if stream[i].Colour == nil {
			stream[i].Colour = colour
		}
	}
	return stream
}

func firstColour(colourMap *ifc.Entity) *geom.Colour {
	palette, indices := colourMap.Ref("Colours").Attr("ColourList").Items(), colourMap.Attr("ColourIndex").Items()
	if len(indices) == 0 {
		return nil
	}
	n, _ := indices[0].Int()
	if n < 1 || n > int64(len(palette)) || len(palette[n-1].Items()) != 3 {
		return nil
	}
	var rgb [3]uint8
	for i, part := range palette[n-1].Items() {
		x, _ := part.Number()
		rgb[i] = channel(x)
	}
	return &geom.Colour{R: rgb[0], G: rgb[1], B: rgb[2], Transparency: 1 - min(1, max(0, colourMap.Number("Opacity", 1)))}
}

// MaterialColour returns the colour of a product's main material, or nil.
func (ev *Evaluator) MaterialColour(product *ifc.Entity) *geom.Colour {
	if len(ev.styles.ofMaterial) == 0 {
		return nil
	}
	for _, material := range product.Material().Materials() {
		if style, ok := ev.styles.ofMaterial[material.Index()]; ok {
			return ev.styles.colour(style)
		}
	}
	return nil
}

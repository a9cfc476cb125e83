package diff

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/internal/shape"
	"github.com/ifcbis/ifcbis/xyz"
)

// form is an item's geometry in its own frame, without instances.
type form = geom.Stream

func number(x float64, decimals int) string {
	text := strconv.FormatFloat(x, 'f', decimals, 64)
	if decimals > 0 {
		text = strings.TrimRight(strings.TrimRight(text, "0"), ".")
	}
	if text == "-0" {
		return "0"
	}
	return text
}

// length spells metres as an engineer would.
func length(metres float64) string {
	if math.Abs(metres) < 2 {
		return number(metres*1000, 3) + " mm"
	}
	return number(metres, 6) + " m"
}

func triple(v xyz.Vec, decimals int) string {
	return fmt.Sprintf("(%s, %s, %s)", number(v.X, decimals), number(v.Y, decimals), number(v.Z, decimals))
}

func (c *comparison) frames(it *item, before, after description) {
	a, b := before.frame, after.frame
	switch {
	case a == nil && b == nil:
	case a == nil:
		c.report(it, Difference{Change: "added", What: "position", After: triple(b.Origin, 4)})
	case b == nil:
		c.report(it, Difference{Change: "removed", What: "position", Before: triple(a.Origin, 4)})
	default:
		if moved := a.Origin.Distance(b.Origin); moved > lengthSlack(c.Tolerance, a.Origin.Length()) {
			c.changed(it, "position", triple(a.Origin, 4), triple(b.Origin, 4)+", moved "+length(moved))
		}
		// A turn counts by how far it moves the body's far corner.
		lever := 1.0
		if box := before.form.Bounds(); !box.IsEmpty() {
			lever = min(1e3, max(1, box.Low.Length(), box.High.Length()))
		}
		if turn := max(a.X.Distance(b.X), a.Z.Distance(b.Z)); turn*lever > max(c.Tolerance, 1e-7) {
			spell := func(t *xyz.Transform) string { return "X " + triple(t.X, 5) + " Z " + triple(t.Z, 5) }
			c.changed(it, "orientation", spell(a), spell(b))
		}
	}
}

func colours(f form) string {
	var all []string
	for _, entry := range f {
		name := "none"
		if c := entry.Colour; c != nil {
			if name = fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B); c.Transparency > 0.005 {
				name += fmt.Sprintf(" %.0f%% clear", 100*c.Transparency)
			}
		}
		all = append(all, name)
	}
	slices.Sort(all)
	return strings.Join(slices.Compact(all), ", ")
}

func (c *comparison) forms(it *item, before, after description) {
	a, b := before.form, after.form
	switch {
	case len(a) == 0 && len(b) == 0:
		return
	case len(a) == 0:
		c.report(it, Difference{Change: "added", What: "shape"})
		return
	case len(b) == 0:
		c.report(it, Difference{Change: "removed", What: "shape"})
		return
	}
	if colours(a) != colours(b) {
		c.changed(it, "colour", colours(a), colours(b))
	}
	if c.sizes(it, shape.Ends(a), shape.Ends(b)) || c.sameSurface(a, b) {
		return
	}
	if before.frame != nil && after.frame != nil {
		// The placement may have been moved without the body.
		moved, into := slices.Clone(b), before.frame.Relative(*after.frame)
		for i := range moved {
			moved[i].Shape = moved[i].Shape.Transformed(into)
		}
		if c.sameSurface(a, moved) {
			return
		}
	}
	c.changed(it, "shape", spellForm(a), spellForm(b))
}

func spellForm(f form) string {
	box, mesh := f.Bounds(), shape.Surface(f)
	size := box.Size()
	return fmt.Sprintf("%s × %s × %s m at %s, %.4g m³", number(size.X, 4), number(size.Y, 4), number(size.Z, 4), triple(box.Centre(), 4), math.Abs(mesh.Volume()))
}

// sizes reports changes to one tube in a pipe's own words, and whether there were any.
func (c *comparison) sizes(it *item, a, b []shape.End) (differ bool) {
	if len(a) != 2 || len(b) != 2 || !a[0].Outer.Round || !b[0].Outer.Round || a[0].Outer != a[1].Outer || b[0].Outer != b[1].Outer {
		return false
	}
	check := func(what string, before, after float64) bool {
		if math.Abs(before-after) <= c.Tolerance {
			return false
		}
		differ = true
		c.changed(it, what, length(before), length(after))
		return true
	}
	wall := func(e shape.End) float64 { return (e.Outer.Small - e.Inner.Small) / 2 }
	if isHollow := a[0].Inner.Round && b[0].Inner.Round; !isHollow {
		check("diameter", a[0].Outer.Small, b[0].Outer.Small)
	} else if !check("wall thickness", wall(a[0]), wall(b[0])) || math.Abs(a[0].Outer.Small-b[0].Outer.Small) > c.Tolerance {
		check("bore", a[0].Inner.Small, b[0].Inner.Small)
	}
	check("length", a[0].Centre.Distance(a[1].Centre), b[0].Centre.Distance(b[1].Centre))
	return differ
}

// sag is how far the facets of a form's curved solids may lie from their true surface.
func sag(f form) (most float64) {
	for _, entry := range f {
		most = max(most, geom.Sag(entry.Shape))
	}
	return most
}

// sameSurface reports whether each form lies on the other, however they are spelt.
func (c *comparison) sameSurface(a, b form) bool {
	if reflect.DeepEqual(a, b) { // which saves making the meshes
		return true
	}
	p, q := shape.Surface(a), shape.Surface(b)
	slack := lengthSlack(c.Tolerance, a.Bounds().Centre().Length())
	if slices.Equal(p.Indices, q.Indices) && slices.EqualFunc(p.Points, q.Points, func(u, v xyz.Vec) bool { return u.Distance(v) <= slack }) {
		return true
	}
	slack += sag(a) + sag(b)
	return liesOn(p, q, slack) && liesOn(q, p, slack)
}

// liesOn reports whether the corners and the face centres of one mesh are near another.
func liesOn(m, other geom.Mesh, slack float64) bool {
	indexed := newSurface(other)
	probes := slices.Clone(m.Points)
	for t := range m.Triangles() {
		probes = append(probes, t[0].Add(t[1]).Add(t[2]).Scale(1.0/3))
	}
	return !slices.ContainsFunc(probes, func(p xyz.Vec) bool { return !indexed.isNear(p, slack) })
}

package tobis

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/inference"
	"github.com/ifcbis/ifcbis/internal/schema"
	"github.com/ifcbis/ifcbis/mapping/internal/tables"
)

// classify gives each product and group its row.
func (im *importer) classify() {
	chooser := tables.NewChooser(im.tables)
	var choose func(n *node)
	choose = func(n *node) {
		if n == nil || n.row != nil || !n.class.Is("IfcProduct") && !n.class.Is("IfcGroup") {
			return
		}
		if choose(n.whole); n.port != nil {
			choose(n.port.owner)
		}
		choice := chooser.Choose(subject{n})
		if n.row = choice.Row; im.recallRow(n) {
			n.setClass(n.row.BIS)
			return
		}
		n.setClass(n.row.BIS)
		if n.row.Origin != "" {
			n.infer(inference.OfClass, "the mapping file", strings.TrimSpace(n.row.BIS+" "+n.row.Type))
		} else if choice.Selector.AsksForLayout() {
			n.infer(inference.OfClass, "its ports", n.row.BIS+" "+n.row.Type)
		} else if own, _ := n.row.Class(); choice.Selector.Property.Text != "" && !n.class.Is(own) {
			n.infer(inference.OfClass, choice.Selector.Property.Text, n.row.BIS+" "+n.row.Type)
		} else if n.inferred.Has(inference.OfClass) {
			n.infer(inference.OfClass, n.inferred.Get(inference.OfClass).From, strings.TrimSpace(n.row.BIS+" "+n.row.Type))
		}
	}
	isUsed := map[*tables.Row]bool{}
	for _, n := range im.products {
		choose(n)
		isUsed[n.row] = true
	}
	for _, row := range im.tables.Classes {
		if row.Origin != "" && !isUsed[row] {
			im.source.Warn(nil, "unused-row", "the row at %s fits nothing in this file", row.Origin)
		}
	}
	for _, t := range im.types {
		t.setClass(im.recallTypeClass(t, im.typeClass(t, chooser)))
	}
	for _, n := range slices.Concat(im.products, im.types) {
		im.moveSelectingProperty(n)
	}
}

// moveSelectingProperty moves a property that says no more than the element's class does.
func (im *importer) moveSelectingProperty(n *node) {
	row := n.row
	if row == nil {
		row = im.tables.RowOfType(im.catalogue, n.element.Class)
	}
	if row != nil && row.Origin == "" && row.Is.IsLiteral() {
		set, name, _ := strings.Cut(row.Property.Text, ".")
		if property, value := im.standardValue(n, set, name); value == row.Is.Text {
			n.move(property)
		}
	}
}

// typeClass is the class that a type object's own data gives it, or else that of most of its occurrences.
func (im *importer) typeClass(t *node, chooser *tables.Chooser) string {
	class := "Generic:PhysicalType"
	if t.entity.Is("IfcSpatialElementType") || t.entity.Is("IfcSpatialStructureElementType") {
		class = "Generic:SpatialLocationType"
	}
	occurrence := *t
	if occurrence.class = schema.Latest().Entity(strings.TrimSuffix(t.class.Name, "Type")); occurrence.class != nil {
		if row := chooser.Choose(subject{&occurrence}).Row; row != nil && row.Type != "" {
			class = row.Type
		}
	}
	isVague := strings.HasPrefix(class, "IfcBis:") || class == "Generic:PhysicalType"
	votes, most := map[string]int{}, 0
	for _, n := range t.members {
		if !isVague || !im.catalogue.Is(n.row.Type, "BisCore:PhysicalType") || n.row.Type == "Generic:PhysicalType" {
			continue
		}
		if votes[n.row.Type]++; votes[n.row.Type] > most {
			class, most = n.row.Type, votes[n.row.Type]
		}
	}
	return class
}

// subject answers the selectors' questions about a node.
type subject struct{ n *node }

func (s subject) Class() *schema.Entity  { return s.n.class }
func (s subject) PredefinedType() string { return s.n.entity.PredefinedType() }
func (s subject) ObjectType() string     { return s.n.entity.ObjectType() }
func (s subject) Name() string           { return s.n.entity.Name() }

func (s subject) WholeClass() string {
	if s.n.whole == nil {
		return ""
	}
	if whole := s.n.whole; whole.element.Class == "" && whole.likelyRow != nil {
		return whole.likelyRow.BIS
	}
	return s.n.whole.element.Class
}

func (s subject) IsPiping() bool {
	if s.n.port != nil {
		return s.n.medium == piping && s.n.port.owner != nil && bismap.Builtin().Is(s.n.port.owner.element.Class, "PipeworkPhysical:IPipingElement")
	}
	if s.n.class.Is("IfcGroup") {
		return s.n.medium == piping
	}
	return s.n.hasPipePorts()
}

func (s subject) HasProperty(property *tables.PropertyPattern, value *tables.Pattern) bool {
	found, ok := s.n.findProperty(func(set string, p *ifc.Property) bool { return property.Matches(set, p.Name) })
	if !ok || !value.IsSet() {
		return ok
	}
	written := cmp.Or(found.Entity.Attr("NominalValue").Text(), found.Value().Text())
	if x, isNumber := found.Entity.Attr("NominalValue").Number(); isNumber {
		written = strconv.FormatFloat(x, 'f', -1, 64)
	}
	return value.Matches(written) || written == "T" && value.Matches("true") || written == "F" && value.Matches("false")
}

func (s subject) PortLayout() string {
	ports := s.n.ports
	switch {
	case len(ports) == 0:
		return tables.None
	case len(ports) >= 4:
		return tables.Cross
	}
	for _, p := range ports {
		if p.out.IsZero() {
			return tables.Any
		}
	}
	switch len(ports) {
	case 2:
		return twoPortLayout(ports[0], ports[1])
	case 3:
		return threePortLayout(ports)
	}
	return tables.Any
}

func cosDegrees(angle float64) float64 { return math.Cos(angle * math.Pi / 180) }

func twoPortLayout(a, b *port) string {
	along := a.out.Dot(b.out)
	if a.axisFrom == "" || b.axisFrom == "" {
		along = -math.Abs(along) // writers disagree on which way an axis points
	}
	switch {
	case along > -cosDegrees(2):
		return tables.Bend
	case !a.bore.IsZero() && !b.bore.IsZero() && math.Abs(a.bore.Large/b.bore.Large-1) > 0.02:
		return tables.Reducer
	}
	return tables.Any
}

func threePortLayout(ports []*port) string {
	layout := tables.Wye
	for i, branch := range ports {
		a, b := ports[(i+1)%3], ports[(i+2)%3]
		if math.Abs(a.out.Dot(b.out)) < cosDegrees(10) {
			continue
		}
		// a and b make the run.
		switch lean := math.Abs(branch.out.Dot(a.out)); {
		case lean <= cosDegrees(80)+1e-9:
			return tables.Tee
		case lean > cosDegrees(1) && branch.axisFrom == "":
			layout = tables.Any // axes that were never set say nothing
		}
	}
	return layout
}

package tobis

import "github.com/ifcbis/ifcbis/mapping/internal/tables"

// role is the part that an element plays in a network.
type role uint8

const (
	noRole role = iota
	pipe
	fitting
	valve
	structure
)

var roles = map[string]role{
	"PipeworkPhysical:Pipe": pipe, "PipeworkPhysical:PipeFitting": fitting, "PipeworkPhysical:Valve": valve,
	"StormSewerPhysical:DistributionStructure": structure,
}

// assignRoles makes a first choice of row for each element. A row may ask about ports, so the
// last word waits until those are all found.
func (im *importer) assignRoles() {
	chooser := tables.NewChooser(im.tables)
	var assign func(n *node)
	assign = func(n *node) {
		if n == nil || n.likelyRow != nil || !n.class.Is("IfcProduct") || n.port != nil {
			return
		}
		assign(n.whole)
		n.likelyRow = chooser.Choose(subject{n}).Row
		if n.role = roles[n.likelyRow.BIS]; n.role == noRole {
			return
		}
		n.medium = piping
		for _, p := range n.ports {
			if p.medium == undecided {
				p.medium = piping
			}
		}
	}
	for _, n := range im.products {
		assign(n)
	}
}

func (n *node) plays(r role) bool { return n != nil && n.role == r }

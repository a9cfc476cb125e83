package tobis

import (
	"fmt"
	"math"
	"slices"

	"github.com/ifcbis/ifcbis/internal/parallel"
	"github.com/ifcbis/ifcbis/internal/shape"
	"github.com/ifcbis/ifcbis/mapping/internal/tables"
)

const (
	byOwnProperties = "its own properties"
	byConnectedPort = "the port that it is joined to"
)

// section is one source's word on a bore. A wall of 0 is unknown.
type section struct {
	bore shape.Size
	wall float64
	from string
}

// sizePorts takes each bore from the best source that has one: the port's properties, the hollow
// profile, the pipe's properties, the connected port, and last a solid profile or a mesh.
func (im *importer) sizePorts() {
	pipes := slices.DeleteFunc(slices.Clone(im.ports), func(p *port) bool { return p.medium != piping })
	doubts := make([][]section, len(pipes))
	parallel.Each(pipes, func(i int, p *port) { doubts[i] = im.takeBestSection(p) })
	for i, p := range pipes {
		for _, s := range doubts[i] {
			im.source.Warn(p.owner.entity, "bore-mismatch", "the bore is %s by %s, but %s by %s; the first is used",
				spellSize(p.bore), sourceOf(p.boreFrom), spellSize(s.bore), sourceOf(s.from))
		}
	}
	pipes = slices.DeleteFunc(pipes, func(p *port) bool { return !p.bore.IsZero() })
	// Pipes before fittings, whose sockets are wider than their bore.
	for _, fallback := range []func(*port) section{nil, pipeOutline, im.ownerSection} {
		for _, p := range pipes {
			if fallback != nil && p.bore.IsZero() {
				p.take(fallback(p))
			}
		}
		for _, p := range pipes {
			for _, peer := range p.peers {
				if p.bore.IsZero() && !peer.bore.IsZero() {
					p.take(section{peer.bore, peer.wall, byConnectedPort})
				}
			}
		}
	}
}

// takeBestSection returns the sources that disagree with the one that it takes.
func (im *importer) takeBestSection(p *port) (doubts []section) {
	sources := [3]section{im.statedSection(p.node, byOwnProperties), hollowSection(p)}
	if p.owner.plays(pipe) {
		sources[2] = im.statedSection(p.owner, "its pipe's properties")
	}
	for _, s := range sources {
		switch {
		case s.bore.IsZero():
		case p.bore.IsZero():
			p.take(s)
		case !sameSize(s.bore, p.bore):
			doubts = append(doubts, s)
		case p.wall == 0:
			p.wall = s.wall
		}
	}
	if p.wall == 0 && !p.bore.IsZero() && p.end != nil && p.boreFrom != byOwnProperties {
		p.wall = wallBetween(p.bore, p.end.Outer)
	}
	return doubts
}

func sourceOf(from string) string {
	return map[string]string{
		byOwnProperties: "a port's properties", "its owner's hollow profile": "the hollow profile", "its pipe's properties": "the pipe's properties",
	}[from]
}

func (p *port) take(s section) { p.bore, p.wall, p.boreFrom = s.bore, s.wall, s.from }

func sameSize(a, b shape.Size) bool {
	slack := max(1e-3, 0.005*a.Large)
	return math.Abs(a.Small-b.Small) <= slack && math.Abs(a.Large-b.Large) <= slack
}

func millimetres(metres float64) string { return fmt.Sprint(math.Round(metres*1e4) / 10) }

func spellSize(s shape.Size) string {
	if s.Round {
		return millimetres(s.Small) + " mm"
	}
	return millimetres(s.Small) + " × " + millimetres(s.Large) + " mm"
}

// tidy drops the noise that arithmetic leaves, so that equal sizes share a port type.
func tidy(metres float64) float64 { return math.Round(metres*1e9) / 1e9 }

func wallBetween(inner, outer shape.Size) float64 { return max(0, tidy((outer.Small-inner.Small)/2)) }

func (im *importer) statedSection(n *node, from string) section {
	s := section{from: from}
	if inner, ok := im.read(n, tables.InnerDiameter); ok && inner.metres > 0 {
		s.bore = shape.Diameter(inner.metres)
		if outer, ok := im.read(n, tables.OuterDiameter); ok {
			s.wall = wallBetween(s.bore, shape.Diameter(outer.metres))
		}
		return s
	}
	width, _ := im.read(n, tables.InnerWidth)
	if height, _ := im.read(n, tables.InnerHeight); width.metres > 0 && height.metres > 0 {
		s.bore = shape.Size{Small: min(width.metres, height.metres), Large: max(width.metres, height.metres)}
	}
	return s
}

func hollowSection(p *port) section {
	if p.end == nil || p.end.Meshed {
		return section{}
	}
	return section{p.end.Inner.Tidy(), wallBetween(p.end.Inner, p.end.Outer), "its owner's hollow profile"}
}

func outline(p *port) section {
	switch {
	case p.end == nil:
		return section{}
	case !p.end.Inner.IsZero():
		return section{p.end.Inner.Tidy(), wallBetween(p.end.Inner, p.end.Outer), "its owner's mesh"}
	case p.end.Meshed:
		return section{p.end.Outer.Tidy(), 0, "the outside of its owner's mesh"}
	}
	return section{p.end.Outer.Tidy(), 0, "its owner's solid profile"}
}

func pipeOutline(p *port) section {
	if !p.owner.plays(pipe) {
		return section{}
	}
	s := outline(p)
	for _, other := range p.owner.ports {
		// The wider end of a meshed pipe is its socket.
		if narrow := outline(other); p.end != nil && p.end.Meshed && narrow.bore.Round && narrow.bore.Small < s.bore.Small && narrow.bore.Small > 0.7*s.bore.Small {
			s = narrow
		}
	}
	return s
}

func (im *importer) ownerSection(p *port) section {
	if p.owner.plays(fitting) {
		if stated := im.statedSection(p.owner, "its fitting's properties"); !stated.bore.IsZero() {
			return stated
		}
	}
	return outline(p)
}

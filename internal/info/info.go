// Package info describes a file without converting it.
package info

import (
	"strings"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/files"
	"github.com/ifcbis/ifcbis/internal/geo"
	"github.com/ifcbis/ifcbis/internal/schema"
	"github.com/ifcbis/ifcbis/mapping"
)

// Info is what `ifcbis info` prints. Its JSON field names are promised to users.
type Info struct {
	File         string            `json:"file"`
	Format       files.Format      `json:"format"`
	Schema       string            `json:"schema,omitempty"` // as declared, in the file or in its source
	ReadAs       string            `json:"readAs,omitempty"`
	Application  string            `json:"application,omitempty"`
	Project      string            `json:"project,omitempty"`
	LengthUnit   string            `json:"lengthUnit,omitempty"`
	Georeference *ifc.Georeference `json:"georeference,omitempty"`
	Records      int               `json:"records"` // for an iModel, its elements
	Network      Network           `json:"network"`
	// Classes counts products, types and groups, or all of an iModel's elements.
	Classes map[string]int `json:"classes"`
	mapping.Suggestions
}

// Network counts the parts of a network as the file states them.
type Network struct {
	Pipes       int `json:"pipes"`
	Fittings    int `json:"fittings"`
	Chambers    int `json:"chambers"`
	Valves      int `json:"valves"`
	Ports       int `json:"ports"`
	Connections int `json:"connections"`
	Systems     int `json:"systems"`
	// Untyped counts segments and fittings that do not say whether they are for pipes.
	Untyped int `json:"untyped"`
}

// Describe reads as little of a file as it can.
func Describe(in *files.Input, tables *mapping.Tables) *Info {
	info := &Info{File: in.Path, Format: in.Format, Classes: map[string]int{}}
	if in.IFC != nil {
		info.describeIFC(in.IFC)
		info.Suggestions = tables.Suggest(in.IFC)
	} else {
		info.describeBIS(in.BIS)
	}
	return info
}

func (info *Info) describeIFC(m *ifc.Model) {
	file := m.File()
	info.Schema, info.ReadAs, info.Records = m.DeclaredSchema(), m.Schema(), file.Len()
	info.Application = strings.TrimSpace(file.Header.OriginatingSystem)
	if info.Application == "" {
		info.Application = file.Header.Preprocessor
	}
	info.Project, info.LengthUnit, info.Georeference = m.First("IfcProject").Name(), m.LengthUnit().Name, m.Georeference()
	counts, examples := make([]int, len(file.Types())), make([]int, len(file.Types()))
	for i := range file.Len() {
		counts[file.TypeOf(i)]++
		examples[file.TypeOf(i)] = i
	}
	for t, count := range counts {
		is := func(class string) bool { return count > 0 && m.IsAt(examples[t], class) }
		if is("IfcProduct") || is("IfcTypeProduct") || is("IfcGroup") {
			info.Classes[m.ClassAt(examples[t])] = count
		}
		if count == 0 {
			continue
		}
		class := m.ClassAt(examples[t])
		if class != "IfcFlowSegment" && class != "IfcFlowFitting" && class != "IfcFlowController" {
			info.Network.add(class, count)
			continue
		}
		for e := range m.All(class) {
			if e.Class() == class {
				info.Network.add(e.SpecificClass(), 1)
			}
		}
	}
}

func (n *Network) add(class string, count int) {
	counter := map[string]*int{
		"IfcPipeSegment": &n.Pipes, "IfcPipeFitting": &n.Fittings, "IfcDistributionChamberElement": &n.Chambers,
		"IfcValve": &n.Valves, "IfcDistributionPort": &n.Ports, "IfcRelConnectsPorts": &n.Connections,
		"IfcSystem": &n.Systems, "IfcFlowSegment": &n.Untyped, "IfcFlowFitting": &n.Untyped,
	}[class]
	if schema.Latest().Entity(class).Is("IfcDistributionSystem") {
		counter = &n.Systems
	}
	if counter != nil {
		*counter += count
	}
}

func (info *Info) describeBIS(m *bismap.Model) {
	info.Project, info.LengthUnit, info.Records = m.Name, "metre", len(m.Elements)
	n := &info.Network
	for _, e := range m.Elements {
		if info.Classes[e.Class]++; e.Class != "IfcBis:Project" || info.Schema != "" {
			continue
		}
		info.Schema, info.Georeference = e.Properties.Text("IfcSchema"), geo.Stated(e)
	}
	for base, counter := range map[string]*int{
		"PipeworkPhysical:Pipe": &n.Pipes, "PipeworkPhysical:PipeFitting": &n.Fittings, "PipeworkPhysical:Valve": &n.Valves,
		"StormSewerPhysical:DistributionStructure": &n.Chambers, "DistributionSystems:DistributionPort": &n.Ports,
		"DistributionSystems:DistributionSystem": &n.Systems,
	} {
		for class, count := range info.Classes {
			if m.Catalogue.Is(class, base) {
				*counter += count
			}
		}
	}
	for _, link := range m.Links {
		if m.Catalogue.Is(link.Class, "DistributionSystems:PortConnectsToPorts") {
			n.Connections++
		}
	}
}

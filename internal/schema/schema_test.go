package schema

import (
	"strings"
	"testing"
)

func TestLayouts(t *testing.T) {
	const root = "GlobalId OwnerHistory Name Description ObjectType ObjectPlacement Representation "
	for _, c := range []struct{ schema, entity, want string }{
		{IFC2X3, "IFCDISTRIBUTIONPORT", root + "FlowDirection"},
		{IFC4, "IfcDistributionPort", root + "FlowDirection PredefinedType SystemType"},
		{IFC4X3, "IfcPipeSegment", root + "Tag PredefinedType"},
		{IFC4X3, "IfcSIUnit", "Dimensions* UnitType Prefix Name"},
	} {
		var names []string
		for _, a := range Named(c.schema).Entity(c.entity).Attributes {
			names = append(names, a.Name+map[bool]string{true: "*"}[a.Derived])
		}
		if got := strings.Join(names, " "); got != c.want {
			t.Errorf("%s %s: got %s", c.schema, c.entity, got)
		}
	}
}

func TestEveryTypeIsDeclared(t *testing.T) {
	for name := range loaders {
		for _, typ := range Named(name).types {
			if typ.Kind == Defined && typ.Of == nil {
				t.Errorf("%s: %s is used but not declared", name, typ.Name)
			}
		}
	}
}

func TestRenamesLeadToStandardNames(t *testing.T) {
	for former, latest := range renamedSets {
		if Latest().PropertySet(latest) == nil || Named(IFC4).PropertySet(former) == nil && Named(IFC2X3).PropertySet(former) == nil {
			t.Errorf("%s → %s", former, latest)
		}
	}
	for former, latest := range renamedProperties {
		if set := Latest().PropertySet(former[0]); set.Property(latest) == nil || set.Property(former[1]) != nil {
			t.Errorf("%s → %s", former, latest)
		}
	}
}

func TestNearest(t *testing.T) {
	for id, want := range map[string]string{
		"IFC2X3": "IFC2X3", "ifc2x3_tc1": "IFC2X3", "IFC2X2_FINAL": "IFC2X3?", "Ifc4": "IFC4", "IFC4_ADD2_TC1": "IFC4",
		"IFC4X1": "IFC4?", "IFC4X2": "IFC4X3_ADD2?", "IFC4X3": "IFC4X3_ADD2?", "IFC4X3_RC3": "IFC4X3_ADD2?",
		"IFC4X3_TC1": "IFC4X3_ADD2?", "IFC4X3_ADD2": "IFC4X3_ADD2", "IFC4X4_75858e21": "IFC4X3_ADD2?", "AUTOMOTIVE_DESIGN": "?",
	} {
		name, same := Nearest(id)
		if got := name + map[bool]string{false: "?"}[same]; got != want {
			t.Errorf("%s: got %s, want %s", id, got, want)
		}
	}
}

package carried

import "github.com/ifcbis/ifcbis/bismap"

// RelationshipKind returns the class by which the tables know an IFC relationship.
func RelationshipKind(class string) string {
	if class == "IfcRelConnectsPortToElement" {
		return "IfcRelNests"
	}
	return class
}

// NavigationFor returns the navigation property by which elements of a class hold a relationship,
// or "" if it is stored as a link.
func NavigationFor(c *bismap.Catalogue, class, relationship string) string {
	for _, p := range c.Properties(class) {
		if p.Type == "navigation" && c.Is(relationship, p.Class) {
			return p.Name
		}
	}
	return ""
}

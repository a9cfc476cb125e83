package tobis

import (
	"strconv"

	"github.com/google/uuid"

	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
)

// identities gives each record a GUID of its own.
type identities struct {
	holders  *holders
	made     map[uuid.UUID]bool // those that are no record's GlobalId
	replaced map[int]uuid.UUID
	repeats  map[string]int
}

func newIdentities(source *ifc.Model) *identities {
	return &identities{newHolders(source), map[uuid.UUID]bool{uuid.Nil: true}, map[int]uuid.UUID{}, map[string]int{}}
}

// guidOf returns a record's GlobalId, or a stable new one if that is invalid or taken.
func (ids *identities) guidOf(e *ifc.Entity) uuid.UUID {
	guid, valid := ifc.ParseGlobalID(e.GlobalID())
	valid = valid && guid != uuid.Nil
	holder := -1
	if valid && !ids.made[guid] {
		if holder = ids.holders.take(guid, e.Index()); holder == e.Index() {
			return guid
		}
	}
	if known, ok := ids.replaced[e.Index()]; ok {
		return known
	}
	guid = ids.derive(uuid.Nil, e.GlobalID()+" "+e.Class()+" "+e.Name())
	ids.replaced[e.Index()] = guid
	switch m := e.Model(); {
	case !valid:
		m.Warn(e, "invalid-guid", "%q is not a valid GlobalId; it gets %s", e.GlobalID(), ifc.FormatGlobalID(guid))
	case holder < 0:
		m.Warn(e, "duplicate-guid", "its GlobalId is also that of an element that the import made; it gets %s", ifc.FormatGlobalID(guid))
	default:
		m.Warn(e, "duplicate-guid", "its GlobalId is also that of #%d; it gets %s", m.File().ID(holder), ifc.FormatGlobalID(guid))
	}
	return guid
}

// identify gives a record its GUID, if it is one that has a GlobalId.
func (ids *identities) identify(e *ifc.Entity) {
	if e.Is("IfcRoot") && e.AttrIndex("GlobalId") >= 0 {
		ids.guidOf(e)
	}
}

// knownGlobalID spells the GUID of a record that has been identified. It changes nothing.
func (ids *identities) knownGlobalID(e *ifc.Entity) string {
	if guid, ok := ids.replaced[e.Index()]; ok {
		return ifc.FormatGlobalID(guid)
	}
	return e.GlobalID()
}

// derive returns a GUID that depends only on its arguments, and on how often they have been given.
func (ids *identities) derive(source uuid.UUID, role string) uuid.UUID {
	key := string(source[:]) + role
	for {
		ids.repeats[key]++
		if guid := carried.DeriveGUID(source, role+" "+strconv.Itoa(ids.repeats[key])); ids.claim(guid) {
			return guid
		}
	}
}

// claim takes a GUID for an element that has no record, unless it is in use.
func (ids *identities) claim(guid uuid.UUID) bool {
	if ids.made[guid] || ids.holders.has(guid) {
		return false
	}
	ids.made[guid] = true
	return true
}

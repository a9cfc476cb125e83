package tobis

import (
	"fmt"

	"github.com/google/uuid"

	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
)

// identities gives each record a GUID of its own.
type identities struct {
	holders  map[uuid.UUID]int32 // the record that has each GUID
	replaced map[int]uuid.UUID
	repeats  map[string]int
}

func newIdentities(expected int) *identities {
	ids := &identities{make(map[uuid.UUID]int32, expected), map[int]uuid.UUID{}, map[string]int{}}
	ids.holders[uuid.Nil] = -1
	return ids
}

// guidOf returns a record's GlobalId, or a stable new one if that is invalid or taken.
func (ids *identities) guidOf(e *ifc.Entity) uuid.UUID {
	guid, valid := ifc.ParseGlobalID(e.GlobalID())
	valid = valid && guid != uuid.Nil
	holder, taken := ids.holders[guid]
	if valid && (!taken || int(holder) == e.Index()) {
		ids.holders[guid] = int32(e.Index())
		return guid
	}
	if known, ok := ids.replaced[e.Index()]; ok {
		return known
	}
	guid = ids.derive(uuid.Nil, e.GlobalID()+" "+e.Class()+" "+e.Name())
	ids.replaced[e.Index()] = guid
	if m := e.Model(); valid {
		m.Warn(e, "duplicate-guid", "its GlobalId is also that of #%d; it gets %s", m.File().ID(int(holder)), ifc.FormatGlobalID(guid))
	} else {
		m.Warn(e, "invalid-guid", "%q is not a valid GlobalId; it gets %s", e.GlobalID(), ifc.FormatGlobalID(guid))
	}
	return guid
}

// globalIDOf spells guidOf.
func (ids *identities) globalIDOf(e *ifc.Entity) string {
	ids.guidOf(e)
	return ids.knownGlobalID(e)
}

// knownGlobalID is globalIDOf for a record that has its GUID already. It changes nothing.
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
		guid := carried.DeriveGUID(source, fmt.Sprint(role, " ", ids.repeats[key]))
		if _, taken := ids.holders[guid]; !taken {
			ids.holders[guid] = -1
			return guid
		}
	}
}

// claim takes a GUID for an element that has no record, unless it is in use.
func (ids *identities) claim(guid uuid.UUID) bool {
	if _, taken := ids.holders[guid]; taken {
		return false
	}
	ids.holders[guid] = -1
	return true
}

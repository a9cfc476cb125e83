package tobis

import (
	"hash/maphash"

	"github.com/google/uuid"

	"github.com/ifcbis/ifcbis/ifc"
)

// holders knows which record has each GlobalId. A third of a file's records have one, so it is a
// hash table that leaves the keys in the file: that takes a third of a map's memory and time.
type holders struct {
	source *ifc.Model
	seed   maphash.Seed
	slots  []holder // always some free
}

type holder struct {
	hash   uint32
	record int32 // plus 1; 0 in a free slot
}

func newHolders(source *ifc.Model) *holders {
	return &holders{source, maphash.MakeSeed(), make([]holder, source.Count("IfcRoot")*3/2+1)}
}

// slot returns where a GUID is, or else the free slot where it belongs.
func (h *holders) slot(guid uuid.UUID) (slot *holder, hash uint32) {
	hash = uint32(maphash.Comparable(h.seed, guid))
	for i := int(uint64(hash) % uint64(len(h.slots))); ; i = (i + 1) % len(h.slots) {
		if slot = &h.slots[i]; slot.record == 0 {
			return slot, hash
		}
		if slot.hash == hash {
			if held, _ := ifc.ParseGlobalID(h.source.At(int(slot.record - 1)).GlobalID()); held == guid {
				return slot, hash
			}
		}
	}
}

func (h *holders) has(guid uuid.UUID) bool {
	slot, _ := h.slot(guid)
	return slot.record != 0
}

// take gives an IfcRoot its own GlobalId unless another has it, and returns the record that has it now.
func (h *holders) take(guid uuid.UUID, record int) int {
	slot, hash := h.slot(guid)
	if slot.record == 0 {
		*slot = holder{hash, int32(record + 1)}
	}
	return int(slot.record - 1)
}

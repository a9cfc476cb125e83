package shape

import (
	"errors"

	"github.com/ifcbis/ifcbis/bismap/geom"
)

// The limits on weight, which is about the number of points that shapes have when meshed.
const (
	solidWeight     = 100
	mostOfOne       = 10_000_000 // for an element
	mostOfCopies    = 10_000_000 // for a file, and copiesPerRecord more for each of its records
	copiesPerRecord = 20
)

var errTooLarge = errors.New("its shapes expand beyond the limit of ten million points; the rest are not drawn")

func weightOf(stream geom.Stream) (weight int) {
	for _, entry := range stream {
		if mesh, ok := entry.Shape.(geom.Mesh); ok {
			weight += max(len(mesh.Points), len(mesh.Indices)/8) + 10
		} else {
			weight += solidWeight
		}
	}
	return weight
}

// spend counts shapes against the present element, or copies of shapes against the file.
func (ev *Evaluator) spend(weight int, isCopy bool) error {
	total, limit := &ev.spent, mostOfOne
	if isCopy {
		total, limit = &ev.copied, mostOfCopies+copiesPerRecord*ev.model.File().Len()
	}
	if *total += weight; *total > limit {
		return errTooLarge
	}
	return nil
}

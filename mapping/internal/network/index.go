package network

import (
	"cmp"
	"slices"

	"github.com/ifcbis/ifcbis/xyz"
)

// index is a tree of boxes that does not change.
type index struct {
	box    xyz.Box
	item   int
	halves []*index
}

func newIndex(count int, boxOf func(int) xyz.Box) *index {
	leaves := make([]*index, count)
	for i := range leaves {
		leaves[i] = &index{box: boxOf(i), item: i}
	}
	return group(leaves)
}

func group(leaves []*index) *index {
	if len(leaves) == 1 {
		return leaves[0]
	}
	node := &index{box: xyz.EmptyBox()}
	for _, leaf := range leaves {
		node.box = node.box.Union(leaf.box)
	}
	if node.halves = leaves; len(leaves) > 4 {
		size, axis := node.box.Size(), xyz.Vec{Z: 1}
		if size.X >= max(size.Y, size.Z) {
			axis = xyz.Vec{X: 1}
		} else if size.Y >= size.Z {
			axis = xyz.Vec{Y: 1}
		}
		slices.SortFunc(leaves, func(a, b *index) int { return cmp.Compare(a.box.Low.Dot(axis), b.box.Low.Dot(axis)) })
		node.halves = []*index{group(leaves[:len(leaves)/2]), group(leaves[len(leaves)/2:])}
	}
	return node
}

// search appends the items whose boxes touch a box.
func (n *index) search(box xyz.Box, found []int) []int {
	low, high := box.High.Sub(n.box.Low), n.box.High.Sub(box.Low)
	if !(min(low.X, low.Y, low.Z, high.X, high.Y, high.Z) >= 0) {
		return found
	}
	if n.halves == nil {
		return append(found, n.item)
	}
	for _, half := range n.halves {
		found = half.search(box, found)
	}
	return found
}

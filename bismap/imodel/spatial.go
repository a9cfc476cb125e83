package imodel

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"

	"github.com/ifcbis/ifcbis/xyz"
)

// The spatial index is an SQLite R*Tree. Inserting box by box takes a quarter of the writing, so its
// tables are filled with a tree that is packed from sorted tiles. https://sqlite.org/rtree.html

// spatialCell is an element's box, or that around a node.
type spatialCell struct {
	id  int64
	box [3][2]float32
}

const (
	nodeHeadSize, cellSize = 4, 32
	rootNode               = 1
)

func newSpatialCell(id int64, world xyz.Box) spatialCell {
	cell := spatialCell{id: id}
	for axis, span := range [...][2]float64{{world.Low.X, world.High.X}, {world.Low.Y, world.High.Y}, {world.Low.Z, world.High.Z}} {
		if span[0] == span[1] { // as the engine does
			span = [2]float64{span[0] - 0.0005, span[1] + 0.0005}
		}
		cell.box[axis] = [2]float32{-roundedUp(-span[0]), roundedUp(span[1])}
	}
	return cell
}

// roundedUp gives the least float32 that is not below x.
func roundedUp(x float64) float32 {
	if float64(float32(x)) >= x {
		return float32(x)
	}
	return math.Nextafter32(float32(x), float32(math.Inf(1)))
}

// tiles divides cells into groups that lie close together in plan, of at most a size.
func tiles(cells []spatialCell, size int) (groups [][]spatialCell) {
	sortAlong := func(axis int, cells []spatialCell) {
		slices.SortFunc(cells, func(a, b spatialCell) int {
			return cmp.Or(cmp.Compare(a.box[axis][0]+a.box[axis][1], b.box[axis][0]+b.box[axis][1]), cmp.Compare(a.id, b.id))
		})
	}
	sortAlong(0, cells)
	for strip := range slices.Chunk(cells, size*int(math.Ceil(math.Sqrt(float64(len(cells))/float64(size))))) {
		sortAlong(1, strip)
		groups = slices.AppendSeq(groups, slices.Chunk(strip, size))
	}
	return groups
}

func encodeNode(cells []spatialCell, depth, size int) []byte {
	big := binary.BigEndian
	node := big.AppendUint16(big.AppendUint16(make([]byte, 0, size), uint16(depth)), uint16(len(cells)))
	for _, cell := range cells {
		node = big.AppendUint64(node, uint64(cell.id))
		for _, span := range cell.box {
			node = big.AppendUint32(big.AppendUint32(node, math.Float32bits(span[0])), math.Float32bits(span[1]))
		}
	}
	return node[:size]
}

func around(id int64, cells []spatialCell) spatialCell {
	whole := spatialCell{id, cells[0].box}
	for _, cell := range cells[1:] {
		for axis, span := range cell.box {
			whole.box[axis] = [2]float32{min(whole.box[axis][0], span[0]), max(whole.box[axis][1], span[1])}
		}
	}
	return whole
}

// fillSpatialIndex replaces the empty tree, whose root gives the size of a node.
func (w *rowWriter) fillSpatialIndex(cells []spatialCell) error {
	if len(cells) == 0 {
		return nil
	}
	var size int
	if err := w.db.scan(`DELETE FROM dgn_SpatialIndex_node RETURNING length(data)`, &size); err != nil {
		return err
	}
	nodes, homes := w.batch("dgn_SpatialIndex_node", "nodeno", "data"), w.batch("dgn_SpatialIndex_rowid", "rowid", "nodeno")
	for depth, last := 0, int64(rootNode); len(cells) > 0; depth++ {
		groups := tiles(cells, (size-nodeHeadSize)/cellSize)
		held := make([][2]int64, 0, len(cells))
		cells = nil
		for _, group := range groups {
			id, stated := int64(rootNode), depth // only the root states its depth
			if len(groups) > 1 {
				last++
				id, stated, cells = last, 0, append(cells, around(last, group))
			}
			w.err = cmp.Or(w.err, nodes.addRow(id, encodeNode(group, stated, size)))
			for _, cell := range group {
				held = append(held, [2]int64{cell.id, id})
			}
		}
		slices.SortFunc(held, func(a, b [2]int64) int { return cmp.Compare(a[0], b[0]) })
		for _, pair := range held {
			w.err = cmp.Or(w.err, homes.addRow(pair[0], pair[1]))
		}
		homes = w.batch("dgn_SpatialIndex_parent", "nodeno", "parentnode")
	}
	return w.err
}

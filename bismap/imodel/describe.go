package imodel

import (
	"cmp"
	"encoding/json"
	"errors"
	"strings"
	"time"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/xyz"
)

func triple(v xyz.Vec) [3]float64 { return [3]float64{v.X, v.Y, v.Z} }

// describe writes what concerns the file as a whole.
func (w *writer) describe(o bismap.Overview, stamp time.Time) error {
	view := o.Elements[len(o.Elements)-1].ID
	extents, err := json.Marshal(map[string]any{"low": triple(o.Extents.Low), "high": triple(o.Extents.High)})
	if err != nil {
		return err
	}
	place := map[string]any{"globalOrigin": triple(xyz.Vec{})}
	if at := w.model.Location; at != nil {
		place["ecefLocation"] = map[string]any{
			"origin": triple(at.Origin), "orientation": map[string]float64{"yaw": at.Yaw, "pitch": at.Pitch, "roll": at.Roll},
		}
	}
	units, err := json.Marshal(place)
	if err != nil {
		return err
	}
	const property = `INSERT OR REPLACE INTO be_Prop(Namespace, Name, Id, SubId, TxnMode, StrData, Data) VALUES (?, ?, 0, 0, 0, ?, ?)`
	const sequence = `UPDATE be_Local SET Val = ? WHERE Name = ?`
	return errors.Join(
		w.db.exec(property, "be_Db", "DbGuid", nil, w.model.GUID[:]),
		w.db.exec(property, "be_Db", "CreationDate", stamp.UTC().Format("2006-01-02T15:04:05.000Z"), nil),
		w.db.exec(property, "dgn_Db", "Extents", string(extents), nil),
		w.db.exec(property, "dgn_Db", "Units", string(units), nil),
		w.db.exec(property, "dgn_View", "DefaultView", nil, little.AppendUint64(nil, uint64(view))),
		w.db.exec(sequence, int64(view), "bis_elementidsequence"),
		w.db.exec(sequence, w.lastInstance, "ec_instanceidsequence"),
		// A trigger resets LastMod to the present unless an update changes it; the seed's is 0.
		w.db.exec(`UPDATE bis_Element SET LastMod = ?, CodeValue = iif(Id = 1, ?, CodeValue) WHERE Id <= ?`,
			w.stamp, subjectName(w.model.Name), int64(bismap.Dictionary)),
	)
}

// subjectName fits a name to a code's length.
func subjectName(name string) string {
	runes := []rune(strings.TrimSpace(name))
	return cmp.Or(string(runes[:min(len(runes), 170)]), "Model")
}

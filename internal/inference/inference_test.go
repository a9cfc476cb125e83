package inference

import (
	"encoding/json"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ifcbis/ifcbis/bismap"
)

func TestTextIsJSONAndReadsBack(t *testing.T) {
	var all Set
	all.Put(Inference{Of: OfType, From: "replaced"})
	all.Put(Inference{Of: OfAxis, From: "Höhe \"a\" <b>", Value: "1", Stated: "0 90 0"})
	all.Put(Inference{Of: OfType, From: "its class"})
	want, _ := json.Marshal(map[string]Inference{"axis": all[0], "type": {From: "its class"}})
	if got := all.Append(nil); string(got) != string(want) {
		t.Errorf("got %s, want %s", got, want)
	}
	holder := func(text string) *bismap.Element {
		return &bismap.Element{Aspects: []bismap.Aspect{{Class: "IfcBis:IfcSource", Properties: bismap.Properties{{Name: "Inferred", Value: text}}}}}
	}
	if diff := cmp.Diff(all, Reader{}.Of(holder(string(want)))); diff != "" {
		t.Error(diff)
	}
	if got := (Reader{}).Of(holder(`{"axis":1}`)); got != nil {
		t.Errorf("foreign text gives %v", got)
	}
}

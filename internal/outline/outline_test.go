package outline

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ifcbis/ifcbis/step"
)

var plain = []string{
	`#1=A($,*,#12,'a;b(,)#1','',.T.,.A_1.);`,
	`#20= IFCPOINT((0.,-0.,-12.5,1.E-05,2.5E+12,3.E2,7,-8,123456789012345678.));`,
	`#3=B((),((1,2),(3),()),C(4.),(D('x'),E((1.,2.))),F(G(.H.)),(1,2,3,4,5,6,7,8,9,10));`,
}

// agreesWithScanner reports whether the record was outlined.
func agreesWithScanner(t *testing.T, record string) bool {
	t.Helper()
	var o Outline
	if !o.Read(record) {
		return false
	}
	const header = "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA((''));ENDSEC;DATA;"
	file, err := step.Parse("t", []byte(header+record+"ENDSEC;END-ISO-10303-21;"))
	if err != nil || file.Len() != 1 {
		t.Fatalf("%s is outlined, but is no record: %v", record, err)
	}
	want, _ := file.Decode(0)
	got := make([]step.Value, o.Len())
	for i := range got {
		got[i], _ = Value(o.Text(record, i))
	}
	if !slices.EqualFunc(got, want.Args, step.Value.Equal) || len(file.Problems()) > 0 {
		t.Fatalf("%s: outline %v, scanner %v, %v", record, got, want.Args, file.Problems())
	}
	return true
}

func TestOutlineAgreesWithScanner(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"", "", " ", "/**/", "'", "(", ")", ",", ".", "#", "E", "-", "+", "1", "$", `"`, `\`, "=", "a", ";", "\n", "é", "99"}
	for _, record := range plain {
		if !agreesWithScanner(t, record) {
			t.Errorf("%s is not outlined", record)
		}
		for range 4000 {
			changed := record
			for range 1 + random.IntN(2) {
				at := random.IntN(len(changed))
				changed = changed[:at] + pieces[random.IntN(len(pieces))] + changed[at+random.IntN(2):]
			}
			agreesWithScanner(t, changed)
		}
	}
}

func FuzzOutline(f *testing.F) {
	for _, record := range plain {
		f.Add(record)
	}
	f.Fuzz(func(t *testing.T, record string) { agreesWithScanner(t, record) })
}

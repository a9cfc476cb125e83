package step_test

import (
	"fmt"

	"github.com/ifcbis/ifcbis/step"
)

func Example() {
	file, err := step.Parse("points.stp", []byte(`ISO-10303-21;
HEADER; FILE_SCHEMA(('DEMO')); ENDSEC;
DATA;
#1=POINT('Stra\X\DFe',(1.5,2.));
#2=POINT('broken',(1.5 2.));
ENDSEC; END-ISO-10303-21;`))
	if err != nil {
		panic(err)
	}
	for i := range file.Len() {
		record, err := file.Decode(i)
		if err != nil {
			fmt.Println(err)
			continue
		}
		fmt.Println(record.Type, record.Args[0].Text(), record.Args[1])
	}
	// Output:
	// POINT Straße (1.5,2.)
	// points.stp:5:24: #2 is skipped: expected ')', found "2."
}

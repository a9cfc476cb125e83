package express_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ifcbis/ifcbis/step/express"
)

func Example() {
	schema, err := express.Parse("demo.exp", []byte(`SCHEMA Demo; (* a comment; *)
ENTITY Ring
 ABSTRACT SUPERTYPE OF (ONEOF(Square)) SUBTYPE OF (Shape);
  Corners : OPTIONAL LIST [3:?] OF UNIQUE Point;
 DERIVE SELF\Shape.Closed : BOOLEAN := TRUE;
 INVERSE Faces : SET [0:2] OF Face FOR Outline;
 WHERE Enough : SIZEOF(Corners) > 2;
END_ENTITY;
FUNCTION One : INTEGER; RETURN (1); END_FUNCTION;
END_SCHEMA;`))
	if err != nil {
		panic(err)
	}
	ring := schema.Declarations[0].Entity
	corners := ring.Attributes[0]
	fmt.Println(ring.Name, ring.Abstract, ring.Supertypes)
	fmt.Println(corners.Name, corners.Optional, corners.Type.Lower, corners.Type.Upper, corners.Type.Element.Name)
	fmt.Println(ring.Derived[0].Name, ring.Inverses[0].For)
	// Output:
	// Ring true [Shape]
	// Corners true 3 ? Point
	// Closed Outline
}

func TestErrorNamesThePlace(t *testing.T) {
	_, err := express.Parse("bad.exp", []byte("SCHEMA S;\nENTITY A;\n  B REAL;\nEND_ENTITY;\nEND_SCHEMA;"))
	if err == nil || !strings.HasPrefix(err.Error(), "bad.exp:3:") {
		t.Errorf("got %v", err)
	}
}

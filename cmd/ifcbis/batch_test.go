package main

import (
	"strings"
	"testing"

	"github.com/ifcbis/ifcbis/internal/batch"
)

func TestAPanicFailsOnlyItsFile(t *testing.T) {
	o := attempt("a.ifc", func(*batch.Outcome) error { panic("boom") })
	if o.Status != batch.Failed || o.Code != exitBadFile || !strings.HasPrefix(o.Stderr, "a.ifc: error: boom [internal-error]") {
		t.Errorf("%+v", o)
	}
}

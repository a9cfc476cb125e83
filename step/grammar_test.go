package step

import (
	"bytes"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"
)

func anyValue(depth int) *rapid.Generator[Value] {
	name := rapid.StringMatching(`[A-Z][A-Z0-9_]{0,6}`)
	choices := []*rapid.Generator[Value]{
		rapid.Just(Value{}), rapid.Just(Derived()),
		rapid.Map(rapid.Int64(), Integer), rapid.Map(rapid.Float64(), Real),
		rapid.Map(rapid.String(), String), rapid.Map(rapid.StringMatching(`[\\SXP02';/*é😀]{0,9}`), String),
		rapid.Map(name, Enum), rapid.Map(rapid.StringMatching(`[0-3][0-9A-F]{1,5}`), Binary),
		rapid.Map(rapid.Uint64(), func(n uint64) Value { return Ref(ID(n)) }),
	}
	if depth > 0 {
		inner := anyValue(depth - 1)
		choices = append(choices,
			rapid.Map(rapid.SliceOfN(inner, 0, 4), func(items []Value) Value { return List(items...) }),
			rapid.Custom(func(t *rapid.T) Value { return Typed(name.Draw(t, "name"), inner.Draw(t, "value")) }))
	}
	return rapid.OneOf(choices...)
}

func sampleRecords(count int) []Record {
	values := rapid.SliceOfN(anyValue(3), 0, 6)
	records := make([]Record, count)
	for seed := range records {
		records[seed] = Record{ID: ID(seed + 1), Type: "THING", Args: values.Example(seed)}
		if seed%10 == 0 {
			records[seed] = Record{ID: ID(seed + 1), Args: []Value{Typed("A", values.Example(seed)...), Typed("B")}}
		}
	}
	return records
}

func grammarArgs(text string) ([]Value, error) {
	node, err := instanceGrammar().ParseString("", text)
	if err != nil {
		return nil, err
	}
	if _, err := (&parameter{Ref: &node.Name}).value(); err != nil {
		return nil, err
	}
	if node.Simple != nil {
		return node.Simple.Parameters.values()
	}
	var parts []Value
	for _, part := range node.Complex {
		args, err := part.Parameters.values()
		if err != nil {
			return nil, err
		}
		parts = append(parts, Typed(strings.ToUpper(part.Keyword), args...))
	}
	return parts, nil
}

// What the grammar accepts the scanner reads alike; what it rejects the scanner rejects or reports.
func checkAgainstGrammar(t *testing.T, text string) {
	t.Helper()
	want, err := grammarArgs(text)
	got, forgiven, fault := scanRecord(text)
	badEscape := slices.ContainsFunc(forgiven, func(fl flaw) bool { return fl.name == "bad-escape" })
	switch {
	case err != nil && fault == nil && len(forgiven) == 0:
		t.Errorf("%s: the scanner accepts what the grammar rejects: %v", text, err)
	case err == nil && fault != nil && !badEscape && !strings.Contains(text, `\S\'`):
		t.Errorf("%s: the scanner rejects what the grammar accepts: %v", text, fault)
	case err == nil && fault == nil && !cmp.Equal(got, want):
		t.Errorf("%s: scanner %v, grammar %v", text, got, want)
	}
}

func TestScannerAgreesWithGrammar(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"", " ", "/* ' */", "'", "(", ")", ",", ".", "#", "E", "-", "1", "$", `"`, `\`, "=", "a"}
	for _, r := range sampleRecords(300) {
		text := string(r.Append(nil))
		if _, err := grammarArgs(text); err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		checkAgainstGrammar(t, text)
		for range 12 {
			at := 1 + random.IntN(len(text)-2)
			checkAgainstGrammar(t, text[:at]+pieces[random.IntN(len(pieces))]+text[at+random.IntN(2):])
		}
	}
}

func TestWrittenFileReadsBack(t *testing.T) {
	header := Header{
		Description: []string{"a", "b"}, ImplementationLevel: "2;1", Name: "Süd's", TimeStamp: "2020-01-01T00:00:00",
		Authors: []string{"x"}, Organizations: []string{"y"}, Preprocessor: "p", OriginatingSystem: "o", Authorization: "z",
		Schemas: []string{"S"}, Others: []Record{{Type: "SECTION_LANGUAGE", Args: []Value{{}, String("de")}}},
	}
	records := sampleRecords(500)
	var out bytes.Buffer
	w := NewWriter(&out, header)
	for _, r := range records {
		w.Write(r)
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	f, err := Parse("t.stp", out.Bytes())
	if err != nil {
		t.Fatal(err)
	}
	got := make([]Record, f.Len())
	for i := range got {
		got[i], _ = f.Decode(i)
	}
	if diff := cmp.Diff(header, f.Header) + cmp.Diff(records, got, cmpopts.EquateEmpty()); diff != "" || len(f.Problems()) > 0 {
		t.Error(diff, f.Problems())
	}
}

func TestSpelling(t *testing.T) {
	for want, v := range map[string]Value{
		"0.": Real(0), "0.1": Real(0.1), "-12.": Real(-12), "1.E+20": Real(1e20), "1.5E-09": Real(1.5e-9),
		`'\X2\00E400F6\X0\''\\\X4\0001F600\X0\'`: String(`äö'\😀`),
	} {
		if v.String() != want {
			t.Errorf("got %s, want %s", v, want)
		}
	}
}

func TestNaNIsNotWritten(t *testing.T) {
	w := NewWriter(io.Discard, Header{})
	w.Write(Record{ID: 1, Type: "A", Args: []Value{List(Real(math.NaN()))}})
	if w.Close() == nil {
		t.Error("no error")
	}
}

func FuzzParse(f *testing.F) {
	for _, r := range sampleRecords(10) {
		f.Add(wrap(string(r.Append(nil))))
	}
	f.Fuzz(func(t *testing.T, text string) {
		file, err := Parse("f.stp", []byte(text))
		if err != nil {
			return
		}
		for i := range file.Len() {
			file.References(i, func(ID) {})
			r, err := file.Decode(i)
			if err != nil {
				continue
			}
			if again, _, fault := scanRecord(string(r.Append(nil))); fault != nil || !cmp.Equal(again, r.Args) {
				t.Errorf("%s does not read back: %v", r.Append(nil), fault)
			}
		}
	})
}

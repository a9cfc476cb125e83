package step

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/unicode"
)

// wrap puts data on line 2.
func wrap(data string) string {
	return "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('S'));ENDSEC;DATA;\n" + data + "\nENDSEC;\nEND-ISO-10303-21;\n"
}

// readAll returns the records that decode, as written again, and the problems.
func readAll(t *testing.T, text string) (records string, problems []string) {
	t.Helper()
	f, err := Parse("t.stp", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	var out []byte
	for i := range f.Len() {
		if r, err := f.Decode(i); err == nil {
			out = r.Append(out)
		}
	}
	for _, p := range f.Problems() {
		problems = append(problems, fmt.Sprintf("%s@%d:%d", p.Name, p.Line, p.Column))
	}
	return string(out), problems
}

func TestRecords(t *testing.T) {
	deep := strings.Repeat("(", 100000) + strings.Repeat(")", 100000)
	for _, c := range []struct{ name, data, want, problems string }{
		{"every kind", `#1=A($,*,-3,+2.5E-1,'x',.T.,"0FF",#2,(),((1),(2)),B(1.));`, `#1=A($,*,-3,0.25,'x',.T.,"0FF",#2,(),((1),(2)),B(1.));`, ""},
		{"complex", `#1=( A(1) B() C('x',2.) );`, `#1=(A(1)B()C('x',2.));`, ""},
		{"user keyword", `#1=!MINE(1);`, `#1=!MINE(1);`, ""},
		{"mixed case", `#1=IfcThing(.t.,IfcLabel('a'),1.e3);`, `#1=IFCTHING(.T.,IFCLABEL('a'),1000.);`, ""},
		{"comments", "/* it's; */#1/*a*/=/*b*/A/*c*/(/*'*/1/*;*/,'/* text */')/**/;", `#1=A(1,'/* text */');`, ""},
		{"64-bit ids", `#18446744073709551615=A(#7713823082);#7713823082=B();`, `#18446744073709551615=A(#7713823082);#7713823082=B();`, ""},
		{"broken lines", "#1=LONG\nNAME(12\n34.5,'a\nb');\n#2=A(1.\r\n5);", `#1=LONGNAME(1234.5,'ab');#2=A(1.5);`, ""},
		{"two sections", "#1=A();ENDSEC;DATA('b',('S'));#2=B();", `#1=A();#2=B();`, ""},
		{"empty value", `#1=A((1.,2.,));`, `#1=A((1.,2.,$));`, "empty-value@2:13"},
		{"point after exponent", `#1=A(1.3E+14.);`, `#1=A(130000000000000.);`, "malformed-real@2:6"},
		{"no point", `#1=A(1E-7,.5);`, `#1=A(1.E-07,0.5);`, "malformed-real@2:6"},
		{"duplicate id", "#1=A();\n#1=B();", `#1=A();`, "duplicate-id@3:1"},
		{"lost semicolon", "#1=A(1)\n#2=B(2);", `#2=B(2);`, "bad-record@2:8"},
		{"lost apostrophe", "#1=A('x,1);\n#2=B('y');\n#3=C('z');", `#2=B('y');#3=C('z');`, "bad-record@2:6"},
		{"lost apostrophe, last", "#1=A();\n#2=B('y);", `#1=A();`, "bad-record@3:6"},
		{"lost parenthesis", "#1=A((1,2);\n#2=B();", `#2=B();`, "bad-record@2:11"},
		{"stray text", "hello\n#2=B();", `#2=B();`, "bad-record@2:1"},
		{"not a number", "#1=A(1.#INF);#2=A(1.E999);", "", "bad-record@2:8 bad-record@2:19"},
		{"id overflow", "#1=A(#18446744073709551616);", "", "bad-record@2:6"},
		{"deep nesting", "#1=A(" + deep + ");", "", "bad-record@2:69"},
	} {
		t.Run(c.name, func(t *testing.T) {
			got, problems := readAll(t, wrap(c.data))
			if got != c.want || strings.Join(problems, " ") != c.problems {
				t.Errorf("got %s %v, want %s [%s]", got, problems, c.want, c.problems)
			}
		})
	}
}

func TestStrings(t *testing.T) {
	for _, c := range []struct{ written, want, problem string }{
		{`it''s`, "it's", ""},
		{`C:\\S\\`, `C:\S\`, ""},
		{`\S\Drger`, "Ärger", ""},
		{`\S\'`, "§", ""},
		{`\S\'' 4`, "§ 4", ""},
		{`\PE\\S\P\PA\\S\P`, "аÐ", ""},
		{`\X\E4\X\0a`, "ä\n", ""},
		{`\X2\7ba19053\X0\`, "管道", ""},
		{`\X2\D83DDE00\X0\`, "😀", ""},
		{`\X4\0001F600\X0\`, "😀", ""},
		{`a\N\b`, "ab", ""},
		{"Grüße", "Grüße", "raw-text"},
		{"Gr\xFC\xDFe \x80", "Grüße €", "raw-text"},
		{`C:\temp`, `C:\temp`, "bad-escape"},
		{`\X2\00E\X0\`, `\X2\00E\X0\`, "bad-escape"},
		{`a\X2\D83D\X0\b`, "a\uFFFDb", "bad-escape"},
		{`\PC\a\S\%b`, "a\uFFFDb", "bad-escape"},
	} {
		args, forgiven, fault := scanRecord("#1=A('" + c.written + "');")
		problem := ""
		if len(forgiven) > 0 {
			problem = forgiven[0].name
		}
		if fault != nil || args[0].Text() != c.want || problem != c.problem {
			t.Errorf("%s: got %v %q %v, want %q %q", c.written, args, problem, fault, c.want, c.problem)
		}
	}
}

func TestEncodings(t *testing.T) {
	text := wrap("#1=A('x');")
	little, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
	big, _ := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String(text)
	for _, variant := range []string{"\uFEFF" + text, little, big} {
		got, problems := readAll(t, variant)
		if got != "#1=A('x');" || !cmp.Equal(problems, []string{"file-encoding@1:1"}) {
			t.Errorf("%.12q: got %s %v", variant, got, problems)
		}
	}
}

func TestEveryTruncationIsRefused(t *testing.T) {
	text := strings.TrimSpace(wrap("#1=A('x;y',1.5);/* c */\n#2=B(#1);"))
	for n := range len(text) {
		_, err := Parse("t.stp", []byte(text[:n]))
		var p *Problem
		if !errors.As(err, &p) || p.File != "t.stp" || p.Line < 1 {
			t.Fatalf("cut at %d: got %v", n, err)
		}
		if n >= len("ISO-10303-21;") && p.Name != "truncated-file" {
			t.Errorf("cut at %d: got %s: %v", n, p.Name, p)
		}
	}
}

func TestDamagedHeaderEntryCostsOnlyItself(t *testing.T) {
	f, err := Parse("t.stp", []byte("ISO-10303-21;\nHEADER;FILE_DESCRIPTION((''),'2;1');\nFILE_NAME('O'Neil');\nFILE_SCHEMA(('S'));\nENDSEC;DATA;ENDSEC;END-ISO-10303-21;"))
	if err != nil {
		t.Fatal(err)
	}
	if p := f.Problems(); len(p) != 1 || p[0].Name != "bad-header" || p[0].Line != 3 || !cmp.Equal(f.Header.Schemas, []string{"S"}) {
		t.Errorf("got %v and %v", p, f.Header.Schemas)
	}
}

func TestReferences(t *testing.T) {
	f, err := Parse("t.stp", []byte(wrap("#1=A(#2,'#3'/*#4*/,(#5,B(#6)));")))
	if err != nil {
		t.Fatal(err)
	}
	var got []ID
	f.References(0, func(id ID) { got = append(got, id) })
	if want := []ID{2, 5, 6}; !cmp.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func BenchmarkParse(b *testing.B) {
	var data strings.Builder
	for i := range 200000 {
		fmt.Fprintf(&data, "#%d=IFCDISTRIBUTIONPORT('2wtFZz6BHAIPl9FZiRVPPo',$,'in',$,$,#111,$,.SINK.);\n", 2*i+1)
		fmt.Fprintf(&data, "#%d=IFCCARTESIANPOINT((24525622.894716,6876920.244796,125.124735));\n", 2*i+2)
	}
	text := []byte(wrap(data.String()))
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		if _, err := Parse("b.stp", text); err != nil {
			b.Fatal(err)
		}
	}
}

func TestReadingAheadChangesNothing(t *testing.T) {
	pieces := []string{
		"#%d=A(1,'x');\n", "#%d=b(#1);\n", "#%d=C('\n#7=D(1);\n');\n", "/*\n#%d=E(2);\n*/\n", "#%d=F('open);\n", "#%d=G(1)\n",
		"#%d\n1=H\nI(3);\n", "#%d=J(" + strings.Repeat("1,", 3000) + "1);\n", "ENDSEC;DATA;\n#%d=(K()L());\n",
	}
	describe := func(text string, stretchSize int) (all []string) {
		f, err := parse("t.stp", []byte(text), stretchSize)
		if err != nil {
			return []string{err.Error()}
		}
		for i := range f.Len() {
			all = append(all, fmt.Sprint(f.ID(i), f.TypeOf(i), f.Position(i), f.Source(i)))
		}
		return append(all, fmt.Sprint(f.Types(), f.Problems()))
	}
	random := rand.New(rand.NewPCG(3, 4))
	for range 100 {
		var data strings.Builder
		for range 20 {
			fmt.Fprintf(&data, pieces[random.IntN(len(pieces))], 1+random.IntN(100))
		}
		text := wrap(data.String())
		if diff := cmp.Diff(describe(text, len(text)), describe(text, 1+random.IntN(60))); diff != "" {
			t.Fatal(diff)
		}
	}
}

func TestPositionsAreCountedAcrossLongLines(t *testing.T) {
	long := "#1=A('" + strings.Repeat("x", 3000) + "');"
	f, err := Parse("t.stp", []byte(wrap("\n"+long+"#2=A();"+strings.Repeat("\n", 2000)+" #3=A();")))
	if err != nil {
		t.Fatal(err)
	}
	line := f.Position(0).Line
	if got := [...]Position{f.Position(1), f.Position(2)}; got != [...]Position{{line, len(long) + 1}, {line + 2000, 2}} {
		t.Error(got)
	}
}

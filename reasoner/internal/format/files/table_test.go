package files

import (
	"encoding/binary"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/merestone/merestone/reasoner/internal/format"
	"github.com/merestone/merestone/reasoner/internal/format/table"
	"pgregory.net/rapid"
)

func wide(order binary.AppendByteOrder, text string) string {
	var out []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		out = order.AppendUint16(out, unit)
	}
	return string(out)
}

const said = "Café within B; B touches C"

var tableExamples = []example{
	{text: "subject,relation,object\nCafé,within,B\nB,touches,C", want: said},
	{text: "\uFEFFSubject;RELATION;Object\r\nCafé ; within ; B\r\n;;\r\n\r\n\"B\";touches;C;\r\n", want: said},
	{text: "sep=|\robject|relation|subject\rB|within|Café\rC|geo:touches|B\r", want: said},
	{text: "# made \"by hand\n#subject\trelation\tobject\nCafé\twithin\tB\n# a remark\nB\ttouches\tC\n", want: said},
	{text: "Wards of the town,,\n\nsubject,relation,object\nCafé,within,B\nsubject,relation,object\nB,touches,C\n", want: said, notice: "passed over"},
	{text: "Café,within,B\nB,touches,C\n", want: said},
	{text: "x,within,y\nName,touches,y", want: "x within y; Name touches y"},
	{text: "sep=;\nsubject;relation;object\nCafé;within;B\nB;touches;C\n", want: said},
	{text: "```csv\nsubject,relation,object\nCafé,within,B\nB,touches,C\n```\n", want: said},
	{text: "id,name,wkt\n", notice: "no places"},
	{text: "id,wkt,area\n,,km²\nA,POINT(1 2),3", want: "place (1); A POINT(1 2)", notice: "no id and no name"},
	{text: "subject relation object\nCafé within B\nB touches C\n", want: said},
	{text: "subject,relation,object\nCaf\xE9,within,B\nB,touches,C", want: said, notice: "windows-1252"},
	{text: "subject,relation,object\nCaf\x82,within,B\nB,touches,C", options: format.Options{Encoding: "cp850"}, want: said},
	{text: wide(binary.LittleEndian, "\uFEFFsubject\trelation\tobject\r\nCafé\twithin\tB\r\nB\ttouches\tC"), want: said},
	{text: wide(binary.BigEndian, "subject,relation,object\nCafé,within,B\nB,touches,C"), want: said},
	{text: "subject,relation,object\nA,touches,B\n,,C", options: format.Options{FillDown: true}, want: "A touches B; A touches C"},
	{text: "subject,relation,object,source\nA,in,B,me", want: "A in B", notice: `not "source"`},

	{text: "Name;Lat;Lon\nA;51,5;-3,25", want: "A label POINT(-3.25 51.5)"},
	{text: "name,latitude,longitude\nA,51°30′N,3°15′W\nB,,", options: format.Options{Points: "point"}, want: "A POINT(-3.25 51.5); B"},
	{text: "code,easting,northing\n=\"01\",318000,176000", options: format.Options{CRS: "EPSG:27700"}, want: "01 label POINT(318000 176000)"},
	{text: "id;x;y;people\nA;1,5;2;900\nB;3;4;1,200", want: "A label POINT(1.5 2); B label POINT(3 4)", notice: `{3 the column "people" is kept as text because of "1,200"`},
	{text: "id,shape\nA,\"LINESTRING(0 0, 1 1)\"\nB,NULL", want: "A LINESTRING(0 0, 1 1); B"},
	{text: "id,parent\nA,\nB,A", want: "A; B; B within A", notice: `read as the relation "within"`},
	{text: "id,next\nA,\"B, C\"\nB,A;B", options: format.Options{Relations: map[string]string{"next": "touches"}}, want: "A; B; A touches B; A touches C; B touches A", notice: "lists itself"},
}

func TestTables(t *testing.T) { run(t, tableExamples) }

func TestAColumnIsNumericAsAWhole(t *testing.T) {
	d := mustRead(t, "a.csv", "name,people,zip,long id\nA,1200,12001,1\nB,n/a,01001,1234567890123456", format.Options{})
	want := `{"name":"A","people":1200,"zip":"12001","long id":"1"}{"name":"B","people":"n/a","zip":"01001","long id":"1234567890123456"}`
	if got := d.Features[0].Properties + d.Features[1].Properties; got != want {
		t.Error(got)
	}
}

func TestWrittenCellsReadBackAndCannotRun(t *testing.T) {
	cell := rapid.StringMatching(`[a=+@'"#-]([a1=+@'",; \n-]{0,5}[a1'"])?`)
	rapid.Check(t, func(t *rapid.T) {
		subject, object := cell.Draw(t, "subject"), cell.Draw(t, "object")
		text := table.AppendRow(table.AppendRow(nil, "subject", "relation", "object"), subject, "in", object)
		d, err := Read("a.csv", text, format.Options{})
		if err != nil || len(d.Statements) != 1 || d.Statements[0].Subject != subject || d.Statements[0].Object != object {
			t.Fatalf("%q gives %v, %v", text, d, err)
		}
		_, numeric := format.ParseNumber(subject)
		if written := strings.TrimPrefix(string(table.AppendRow(nil, subject)), `"`); !numeric && strings.ContainsAny(written[:1], "=+-@") {
			t.Fatalf("%q would run as a formula", written)
		}
	})
}

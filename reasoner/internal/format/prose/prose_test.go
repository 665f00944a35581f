package prose

import (
	"strconv"
	"strings"
	"testing"

	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/tests/shared"
)

func terse(found []Statement) string {
	var all []string
	for _, s := range found {
		all = append(all, s.Subject+" "+strings.ReplaceAll(s.Relation, "Of", "")+" "+s.Object)
	}
	return strings.Join(all, "; ")
}

func TestCathaysExtract(t *testing.T) {
	thesis := string(shared.Read(t, "papers/000_574ee6235e0dcb16.txt"))
	extract, _, _ := strings.Cut(thesis[strings.Index(thesis, "The *Cathays* electoral ward"):], "\n")
	found := Extract(extract, "", nil)
	want := "Cathays within Cardiff; Cathays contains Blackweir; Cathays contains Cardiff city centre; Cathays contains Cathays Park; " +
		"Cathays contains Maindy; Cathays within Cardiff Central; Cathays touches Gabalfa; Cathays touches Heath; Gabalfa north Cathays; " +
		"Heath north Cathays; Cathays touches Plasnewydd; Cathays touches Adamsdown; Plasnewydd east Cathays; Adamsdown east Cathays; " +
		"Cathays touches Butetown; Butetown south Cathays; Cathays touches Riverside; Riverside west Cathays"
	if got := terse(found); got != want {
		t.Fatalf("got  %s\nwant %s", got, want)
	}
	if quote := found[len(found)-1].Quote; !strings.HasPrefix(quote, "It is bounded by Gabalfa") || !strings.HasSuffix(quote, "to the west.") {
		t.Errorf("the quote is %q", quote)
	}
}

var examples = [][2]string{
	{"It falls within Eastvale.", "T within Eastvale"},
	{"It covers Oak, Elm and Ash Park.", "T contains Oak; T contains Elm; T contains Ash Park"},
	{"Mill lies within Eastvale. It is bounded by Oak to the north and Fen to the south-east.", "Mill within Eastvale; Mill touches Oak; Oak north Mill; Mill touches Fen; Fen southEast Mill"},
	{"It is bordered to the north by Oak and Elm, to the east by Ash, and on the south west by Fen.", "T touches Oak; Oak north T; T touches Elm; Elm north T; T touches Ash; Ash east T; T touches Fen; Fen southWest T"},
	{"It borders Oak to the north and east, and North Elm to the west.", "T touches Oak; Oak north|northEast|east T; T touches North Elm; North Elm west T"},
	{"It borders Oak to the north and south.", "T touches Oak"},
	{"It borders Oak (north) and Elm (population 500).", "T touches Oak; Oak north T; T touches Elm"},
	{"To the north lies Oak. To the west it borders Elm.", "Oak north T; T touches Elm; Elm west T"},
	{"Oak lies to the north. It borders Elm.", "Oak north T; T touches Elm"},
	{"North of Mill are Oak and Elm.", "Oak north Mill; Elm north Mill"},
	{"Mill is 3 miles north-west of Oak.", "Mill northWest Oak"},
	{"Mill lies to the south of Oak and east of Elm.", "Mill south Oak; Mill east Elm"},
	{"Mill is a leafy suburb in the north of Eastvale, Wales.", "Mill within Eastvale; Mill within Wales"},
	{"Mill is a market town in southern Eastvale.", "Mill within Eastvale"},
	{"Mill is a district and community of the city of Eastvale.", "Mill within Eastvale"},
	{"The village of Mill is located in the historic county of Eastvale, which borders Westvale.", "Mill within Eastvale; Eastvale touches Westvale"},
	{"The ward is made up of the villages of Oak and Elm.", "T contains Oak; T contains Elm"},
	{"Oak and Elm are part of Mill.", "Oak within Mill; Elm within Mill"},
	{"Oak, Elm and Ash lie in Mill.", "Oak within Mill; Elm within Mill; Ash within Mill"},
	{"Oak borders Elm and Ash borders Fen.", "Oak touches Elm; Ash touches Fen"},
	{"Oak borders Elm and lies in Mill.", "Oak touches Elm; Oak within Mill"},
	{"Oak does not border Elm but overlaps Ash.", "Oak not touches Elm; Oak overlaps Ash"},
	{"Oak isn't in Mill.", "Oak not within Mill"},
	{"It lies partly in Oak. It covers parts of Elm.", "T O Oak; T O Elm"},
	{"Wales contains Oak in Mill, and Elm.", "Wales contains Oak; Oak within Mill; Wales contains Elm"},
	{"Oak is larger than Elm.", "Oak largerThan Elm"},
	{"Its neighbours are Oak and Elm.", "T touches Oak; T touches Elm"},
	{"Mill's neighbours include Oak.", "Mill touches Oak"},
	{"A borders B. B is inside C. C is north of A.", "A touches B; B within C; C north A"},
	{"It adjoins the Vale of Oak, St. Elm and Ash-on-Sea.", "T touches Vale of Oak; T touches St Elm; T touches Ash-on-Sea"},
	{"It lies in the County of Oak. It borders County Elm.", "T within Oak; T touches County Elm"},
	{"'''Mill''' is in [[Oak (county)|Oak]].[1] It borders [Elm](https://example.org/e.x) and [[Ash]].", "Mill within Oak; Mill touches Elm; Mill touches Ash"},
	{"Mill\nIt is bounded by\nOak and Elm.", "Mill touches Oak; Mill touches Elm"},
	{"Oak borders Elm\nAsh borders Fen", "Oak touches Elm; Ash touches Fen"},
	{"It consists of:\n- Oak\n- Elm", "T contains Oak; T contains Elm"},
	{"Bounded by Oak, it lies in Mill.", "T touches Oak; T within Mill"},

	// Known names match in any spelling, and win over the words in them.
	{"It borders Whitchurch and Tongwynlais and St. Mary's.", "T touches W1; T touches W2"},
	{"roath borders st marys", "W3 touches W2"},
	{"Roath borders Roath Park.", "W3 touches Roath Park"},

	// Nothing is made up.
	{"It was part of Glamorgan until 1974.", ""},
	{"It was in Oak but is now in Elm.", "T within Elm"},
	{"Ann Lee teaches in Oak. She lives in Elm.", ""},
	{"Mill is near the town of Oak.", ""},
	{"It covers an area of 12 hectares beside Oak.", ""},
	{"It borders Oak and is famous for Elm Castle.", "T touches Oak"},
	{"It includes a memorial to Ann Lee.", ""},
	{"In January, Ann Lee opened a school.", ""},
	{"Is Oak in Mill?", ""},
	{"The River Oak forms its western boundary.", ""},

	{"Oak\tElm Park\t\nAsh\tMill\tFen\nSW\tFen\tFen", "Mill touches Oak; Oak northWest Mill; Mill touches Elm Park; Elm Park north Mill; Mill touches Ash; Ash west Mill; Mill touches Fen; Fen east|southEast|south Mill"},
	{"| - | North: Roath | |\n|---|---|---|\n| | | Oak, Elm |\n| | South | |", "T touches W3; W3 north T; T touches Oak; Oak east T; T touches Elm; Elm east T"},
	{",Oak,\n,Mill,\n,,\nIt lies in Elm.", "Mill touches Oak; Oak north Mill; Mill within Elm"},
}

var gazetteer = Gazetteer{Key("Whitchurch & Tongwynlais"): "W1", Key("St Mary’s"): "W2", Key("Roath"): "W3"}

func TestExamples(t *testing.T) {
	for _, e := range examples {
		if got := terse(Extract(e[0], "T", gazetteer)); got != e[1] {
			t.Errorf("%s\ngot  %s\nwant %s", e[0], got, e[1])
		}
	}
}

func TestItNeedsATopic(t *testing.T) {
	if found := Extract("It borders Oak.", "", nil); len(found) > 0 {
		t.Errorf("got %v", found)
	}
}

func FuzzExtract(f *testing.F) {
	for _, e := range examples {
		f.Add(e[0])
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, s := range Extract(text, "T", gazetteer) {
			if _, err := calculus.Parse(s.Relation); err != nil || s.Subject == s.Object || s.Quote == "" {
				t.Fatalf("%+v: %v", s, err)
			}
		}
	})
}

func TestAnEndlessSentenceCostsInProportion(t *testing.T) {
	list := func(stem string) (names string) {
		for i := range 500 {
			names += stem + strconv.Itoa(i) + " and "
		}
		return names + stem
	}
	found := Extract(list("Oak")+" border "+list("Elm")+".", "", nil)
	if len(found) != maxSubjects*501 || !strings.HasSuffix(found[0].Quote, "…") {
		t.Errorf("%d statements", len(found))
	}
}

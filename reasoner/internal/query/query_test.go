package query_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/merestone/merestone/reasoner"
	"github.com/merestone/merestone/reasoner/internal/rulestest"
	"github.com/merestone/merestone/reasoner/internal/triples"
)

var (
	drawing, statements, file = rulestest.Drawing, rulestest.Statements, rulestest.File
	scene, apply, box         = rulestest.Scene, rulestest.Apply, rulestest.Box
)

func askWith(t *testing.T, s *reasoner.Scene, text string, o reasoner.QueryOptions) reasoner.QueryResult {
	t.Helper()
	result, err := s.Query(t.Context(), text, o)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return result
}

func ask(t *testing.T, s *reasoner.Scene, text string) reasoner.QueryResult {
	t.Helper()
	return askWith(t, s, text, reasoner.QueryOptions{})
}

// rows writes each row as its cells, with local names for IRIs and - for no value.
func rows(r reasoner.QueryResult) (lines []string) {
	if r.Boolean != nil {
		return []string{fmt.Sprint(*r.Boolean)}
	}
	for _, row := range r.Results.Bindings {
		var cells []string
		for _, name := range r.Head.Vars {
			switch term, bound := row[name]; {
			case !bound:
				cells = append(cells, "-")
			case term.Type == "uri":
				cells = append(cells, triples.LocalName(term.Value))
			default:
				cells = append(cells, term.Value)
			}
		}
		lines = append(lines, strings.Join(cells, " "))
	}
	return lines
}

func expectWith(t *testing.T, s *reasoner.Scene, o reasoner.QueryOptions, answers map[string]string) {
	t.Helper()
	for text, want := range answers {
		if got := strings.Join(rows(askWith(t, s, text, o)), "; "); got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

func expect(t *testing.T, s *reasoner.Scene, answers map[string]string) {
	t.Helper()
	expectWith(t, s, reasoner.QueryOptions{}, answers)
}

// city has three parks. The brook leads from the works to the mere, and the beck from nowhere to the tarn.
func city(t testing.TB) *reasoner.Scene {
	return scene(t, drawing(`
		east Park 200 0 300 100
		west Park 0 0 100 100
		bare Park 400 0 500 100
		mere Lake state=contaminated 20 20 40 40
		tarn Lake state=contaminated 220 20 240 40
		pool Pond 260 60 270 70
		kiosk Building 60 60 70 70
		brook Creek flowsIn=mere LINESTRING(30 40, 30 120, 30 150)
		beck Creek flowsIn=tarn LINESTRING(230 40, 230 150)
		works IndustrialArea 30 120 90 150
		plant ChemicalPlant 50 130 60 140`),
		file("water.swsrl", "Pond(?x) -> Lake(?x)"))
}

func TestWesselsQuestions(t *testing.T) {
	expect(t, city(t), map[string]string{
		`SELECT DISTINCT ?park { ?park a :Park ; :contains ?lake . ?lake a :Lake } ORDER BY ?park`: "east; west",
		`SELECT ?park { ?park a :Park FILTER EXISTS { ?park :PPi [] }
			FILTER NOT EXISTS { ?park :PPi ?thing FILTER NOT EXISTS { ?thing a :Lake } } }`: "east",
		`SELECT ?area ?creek ?lake ?plant {
			?lake a :Lake ; :state "contaminated" ; :name ?name . ?park a :Park ; :contains ?lake .
			?creek a :Creek ; :flowsIn ?name ; :borders ?area .
			?area a :IndustrialArea ; :contains ?plant . ?plant a :ChemicalPlant }`: "works brook mere plant",
	})
}

func TestTheQuestionOfCHOROS(t *testing.T) {
	const question = `SELECT ?r { ?r :EC :home ; :northOf :home ; :area ?a ; :population ?p FILTER (?a > 50 && ?p > 1000) }`
	expect(t, scene(t, drawing(`
		home Town area=900 population=5000 0 0 30 30
		yes Town area=100 population=2000 10 30 20 40
		small Town area=10 population=2000 0 30 10 40
		empty Town area=100 population=10 20 30 30 40
		apart Town area=100 population=2000 10 41 20 50
		south Town area=100 population=2000 10 -10 20 0`)), map[string]string{question: "yes"})
	// With no outlines, the direction has to be inferred.
	expect(t, scene(t, drawing("home Town\n mid Town\n yes Town area=100 population=2000\n unsure Town area=100 population=2000"),
		statements("home touches yes\n yes northOf mid\n home southOf mid\n unsure touches home")), map[string]string{question: "yes"})
}

func TestCertainPossibleAndStatedAnswers(t *testing.T) {
	s := scene(t, drawing("Wales Country 0 0 100 100\n England Country 100 0 200 100\n Cardiff City\n Roath Suburb\n Splott Suburb city=Cardiff\n Camelot City"),
		statements("Cardiff within Wales\n Roath within Cardiff"), file("r.swsrl", "inCity: city(?s, ?n), name(?c, ?n) -> within(?s, ?c)"))
	const welsh, outside = "SELECT ?x { ?x :within :Wales } ORDER BY ?x", "SELECT ?x { ?x a :City FILTER NOT EXISTS { ?x :within :Wales } }"
	expect(t, s, map[string]string{welsh: "Cardiff; Roath; Splott; Wales", outside: "Camelot", "ASK { :Roath :smallerThan :England }": "false", "ASK { :Roath :DR :England }": "true"})
	expectWith(t, s, reasoner.QueryOptions{Possible: true}, map[string]string{welsh: "Camelot; Cardiff; Roath; Splott; Wales", outside: "Camelot"})
	expectWith(t, s, reasoner.QueryOptions{Stated: true}, map[string]string{welsh: "Cardiff", "ASK { ?x a geo:Feature }": "false"})

	for _, c := range []struct {
		options reasoner.QueryOptions
		row     int
		want    []string
	}{
		{row: 1, want: []string{"Roath is within Cardiff", "Cardiff is within Wales"}},
		{row: 2, want: []string{"Splott has city Cardiff", "inCity", "Cardiff is within Wales"}},
		{options: reasoner.QueryOptions{Possible: true}, want: []string{"Nothing rules out that Camelot is within Wales"}},
	} {
		e, err := s.ExplainAnswer(t.Context(), welsh, c.options, c.row)
		for _, want := range c.want {
			if err != nil || !strings.Contains(fmt.Sprint(e.Steps), want) {
				t.Errorf("row %d: %v, %v: want %q", c.row, e.Steps, err, want)
			}
		}
	}
}

func TestAnswersFollowEdits(t *testing.T) {
	s := city(t)
	const lakes = `SELECT ?l (geof:area(?w) AS ?a) { :bare geo:sfContains ?l . ?l a :Lake ; geo:hasGeometry/geo:asWKT ?w }`
	expect(t, s, map[string]string{lakes: ""})
	delta := apply(t, s, reasoner.Edit{Op: reasoner.OpSetGeometry, ID: "pool", Geometry: box(410, 10, 415, 15)})
	expect(t, s, map[string]string{lakes: "pool 25"})
	apply(t, s, delta.Undo...)
	expect(t, s, map[string]string{lakes: ""})
}

func TestResultFormats(t *testing.T) {
	s := city(t)
	result := ask(t, s, `SELECT ?x ?n ?none { VALUES (?x ?n) { (:west "a, \"b\""@en) (:east 2) } OPTIONAL { ?x :flowsIn ?none } }`)
	if got, want := result.CSV(), "x,n,none\r\nurn:merestone:west,\"a, \"\"b\"\"\",\r\nurn:merestone:east,2,\r\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	text, _ := json.Marshal(result)
	for _, want := range []string{
		`"head":{"vars":["x","n","none"]}`, `"n":{"type":"literal","value":"a, \"b\"","xml:lang":"en"}`, `"places":[["west"],["east"]]`,
		`"n":{"type":"literal","value":"2","datatype":"http://www.w3.org/2001/XMLSchema#integer"}`, `"x":{"type":"uri","value":"urn:merestone:east","place":"east"}`,
	} {
		if !strings.Contains(string(text), want) {
			t.Errorf("%s lacks %s", text, want)
		}
	}
	if text, _ := json.Marshal(ask(t, s, "ASK {}")); string(text) != `{"form":"ask","head":{},"boolean":true}` {
		t.Errorf("got %s", text)
	}
	made := ask(t, s, `CONSTRUCT { ?p :has [ :water ?l ] } { ?p a :Park ; :contains ?l . ?l a :Lake }`)
	expect(t, scene(t, file("made.ttl", made.Turtle)), map[string]string{"SELECT ?p ?l { ?p :has/:water ?l } ORDER BY ?l": "west mere; east pool; east tarn"})
}

func TestALongQueryCanBeCancelled(t *testing.T) {
	s := city(t)
	for _, endless := range []string{
		`SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?o ?p }`,
		`ASK { FILTER NOT EXISTS { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?o ?p FILTER (CONCAT(?c, ?f, ?i, ?l, ?p) = "") } }`,
	} {
		ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
		_, err := s.Query(ctx, endless, reasoner.QueryOptions{})
		if cancel(); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("%s: %v", endless, err)
		}
	}
	expect(t, s, map[string]string{"SELECT ?x { ?x a :Pond }": "pool"})
}

func TestTheManual(t *testing.T) {
	for _, example := range rulestest.Examples(t, "../../../docs/queries.md", "sparql") {
		result := ask(t, scene(t, example.Files...), example.Code)
		got := strings.ReplaceAll(result.CSV(), "\r", "")
		for _, w := range result.Warnings {
			got = fmt.Sprintf("warning: %s\n%s", w.Message, got)
		}
		if strings.TrimSpace(got) != example.Result {
			t.Errorf("%s\n got %s\nwant %s", example.Code, got, example.Result)
		}
	}
}

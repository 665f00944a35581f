package main

import (
	"os"
	"strings"
	"testing"
)

func TestGeneratedScenesCheckAsPromised(t *testing.T) {
	for flags, want := range map[string]int{
		"--places 40": exitOK,
		"--places 40 --outlines --mix DC=2,EC=1,NTPP=1":  exitOK,
		"--places 900 --hierarchy":                       exitOK,
		"--places 40 --density 0.3 --errors 1":           exitErrors,
		"--places 900 --hierarchy --outlines --errors 7": exitErrors,
	} {
		files := "quiz/statements.csv"
		if status, _, log := inFolder(t, "generate --out quiz "+flags); status != exitOK {
			t.Fatalf("%s: %s", flags, log)
		}
		outlined := strings.Contains(flags, "outlines")
		if outlined {
			files += " quiz/places.geojson"
		}
		status, out, log := merestone(t, "check --format json "+files)
		answers, _ := os.ReadFile("quiz/answers.csv")
		found, planted := strings.Count(out, `"contradiction"`), max(0, strings.Count(string(answers), "\n")-1)
		if status != want || outlined && found != planted {
			t.Errorf("%s: status %d, %d contradictions for %d errors\n%s", flags, status, found, planted, log)
		}
		if status, _, log := merestone(t, "generate --out quiz"); status != exitUnusable || !strings.Contains(log, "already exists") {
			t.Errorf("%s: a second scene was written over the first: %s", flags, log)
		}
	}
}

func TestGenerateAndOntologyExplainThemselves(t *testing.T) {
	for line, want := range map[string]string{
		"generate --places 3 --mix EQ=1": ",EQ,r2\n3 statements, EQ 100 %\n",
		"generate --mix DC":              "needs a weight",
		"generate --mix within=1":        "base relations",
		"generate --outlines":            "--out",
		"ontology RCC5":                  "PP(?x, ?y) ^ DR(?y, ?z) -> DR(?x, ?z)",
		"ontology rcc9":                  "choose rcc5, ",
		"ontology":                       "name one ontology",
	} {
		if _, out, log := merestone(t, line); !strings.Contains(out+log, want) {
			t.Errorf("%s gives %.200q and %q, want %q", line, out, log, want)
		}
	}
}

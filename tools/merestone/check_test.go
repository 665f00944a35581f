package main

import (
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/merestone/merestone/reasoner"
	"github.com/merestone/merestone/tests/shared"
)

// An undecided scene takes seconds, so its status is tested in tests/command.
func TestCheck(t *testing.T) {
	const clean = "consistent: 2 places, 1 statement, 0 errors, 0 warnings\n"
	try(t, []use{
		{"check places.csv said.csv", exitErrors, "error: said.csv:2: It is stated that Quay is within Town, but Quay sticks out 14 m.\n", ""},
		{"check --tolerance 20 places.csv said.csv", exitOK, clean, ""},
		{"check places.csv --tolerance=20 said.csv", exitOK, clean, ""},
		{"check places.csv said.csv -tolerance 20", exitOK, clean, ""},
		{"check said.csv ./said.csv", exitOK, clean, ""},
		{"check -", exitOK, clean, ""},
		{"check -- --odd.csv", exitOK, clean, ""},
		{"check clash.csv", exitErrors, "inconsistent: 3 places, 3 statements, 1 error", ""},
		{"check clash.csv --proofs", exitErrors, "1. It is stated that", ""},
		{"check ./clash.csv --trust clash.csv=2", exitErrors, "1 error", ""},
		{"check escape.csv", exitErrors, "a [2J", ""},

		{"check bow.wkt", exitOK, "0 errors, 1 warning\n", "warning: The geometry of bow is not valid: a ring crosses itself"},
		{"check places.csv slip.csv", exitOK, "3 places", `warning: slip.csv:2: "Quai" is not a known place: did you mean "Quay"?`},
		{"check places.csv slip.csv --format json", exitOK, `"verdict": "consistent"`, "warning: slip.csv:2:"},

		{"check", exitUnusable, "", "name at least one file"},
		{"check absent.csv", exitUnusable, "", "merestone: absent.csv: "},
		{"check .", exitUnusable, "", "merestone: .: "},
		{"check places.csv typo.csv --format json", exitUnusable, "", `typo.csv:2: unknown relation "withn": did you mean "within"?`},
		{"check said.csv --rules typo.csv", exitUnusable, "", "typo.csv:1:"},
		{"check net.csp", exitUnusable, "", `"merestone solve" reads them`},
		{"check said.csv --tolerance -1", exitUnusable, "", "the tolerance must be from 0"},
		{"check said.csv --format xml", exitUnusable, "", `unknown format "xml": choose text, json`},
		{"check said.csv --trust other.csv=2", exitUnusable, "", `there is no layer "other.csv"`},
		{"check said.csv --trust said.csv=0", exitUnusable, "", "a number above 0"},
	})
}

func TestABrokenRuleIsAnError(t *testing.T) {
	_, rule, _ := merestone(t, "rule must-not-overlap Ward")
	wards := "id,type,wkt\na,Ward,\"POLYGON((0 0,2 0,0 2,0 0))\"\nb,Ward,\"POLYGON((0 0,3 0,0 1,0 0))\""
	status, out, log := inFolder(t, "check wards.csv --rules rules.txt --format json", "wards.csv", wards, "rules.txt", rule)
	if status != exitErrors || !strings.Contains(out, `"kind": "rule"`) {
		t.Errorf("status %d\n%s%s", status, out, log)
	}
}

func TestAFilePastTheLimitIsNotRead(t *testing.T) {
	inFolder(t, "help", "huge.csv", "")
	if err := os.Truncate("huge.csv", reasoner.MaxFileSize+1); err != nil {
		t.Fatal(err)
	}
	for _, line := range []string{"check huge.csv", "solve huge.csv", "extract huge.csv"} {
		if status, _, log := merestone(t, line); status != exitUnusable || log != "merestone: huge.csv: the file is larger than the limit of 1024 MB\n" {
			t.Errorf("%s: status %d, %s", line, status, log)
		}
	}
}

// shape replaces the values of some JSON by their types, keeping only the first
// element of an array and the members that like has.
func shape(value, like any) any {
	switch value := value.(type) {
	case map[string]any:
		members, wanted := map[string]any{}, like.(map[string]any)
		for key := range wanted {
			members[key] = shape(value[key], wanted[key])
		}
		return members
	case []any:
		return []any{shape(value[0], like.([]any)[0])}
	}
	return fmt.Sprintf("%T", value)
}

// Scripts rely on these members, in exactly this spelling.
func TestTheJSONReportKeepsItsForm(t *testing.T) {
	const promised = `{"verdict": "",
		"findings": [{"id": "", "kind": "", "severity": "", "subject": "", "object": "", "message": "",
			"evidence": [{"subject": "", "relation": "", "object": "", "source": ""}]}],
		"suspects": [{"subject": "", "relation": "", "object": "", "suggestions": [{"relation": "", "confidence": 0}]}]}`
	status, out, _ := inFolder(t, "check --format json places.csv said.csv", town...)
	var got, want any
	json.Unmarshal([]byte(promised), &want)
	if err := json.Unmarshal([]byte(out), &got); err != nil || status != exitErrors || fmt.Sprint(shape(got, want)) != fmt.Sprint(shape(want, want)) {
		t.Errorf("status %d, %v\n%s", status, err, out)
	}
	for _, value := range []string{`"verdict": "inconsistent"`, `"kind": "contradiction"`, `"severity": "error"`, `"relation": "TPP|NTPP|EQ"`, `"source": "stated"`, `"source": "measured"`} {
		if !strings.Contains(out, value) {
			t.Errorf("the report lacks %s", value)
		}
	}
	if _, out, _ := merestone(t, "check --format json said.csv"); !strings.Contains(out, `"findings": []`) || !strings.Contains(out, `"suspects": []`) {
		t.Errorf("a clean report needs empty lists:\n%s", out)
	}
}

func TestCheckOnCardiff(t *testing.T) {
	files := []string{shared.Path(t, "data/cardiff/places.geojson"), shared.Path(t, "data/cardiff/statements.csv")}
	for flags, errors := range map[string]int{"--tolerance 0": 253, "": 39, "--tolerance 30": 0} {
		status, out, _ := merestone(t, "check "+flags, files...)
		if status != min(errors, exitErrors) || strings.Count(out, "error: ") != errors || !strings.Contains(out, fmt.Sprintf("317 statements, %d errors", errors)) {
			t.Errorf("%q: status %d\n%s", flags, status, out)
		}
	}
}

// Package command tests Merestone as Go users get it: installed, or imported.
package command

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

var root, _ = filepath.Abs("../..")

// goCommand runs the go command without the network.
func goCommand(t *testing.T, folder, setting string, args ...string) string {
	cmd := exec.CommandContext(t.Context(), "go", args...)
	cmd.Dir, cmd.Env = folder, append(os.Environ(), "GOPROXY=off", "GOWORK=off", setting)
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("go %s: %v\n%s", strings.Join(args, " "), err, out)
	}
	return string(out)
}

func folderOf(t *testing.T, files map[string]string) string {
	folder := t.TempDir()
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

// hardStatements returns disjunctions of the kind that takes search, at a
// density where they are about as likely to be consistent as not.
func hardStatements() string {
	const places, degree = 150, 19
	random := rand.New(rand.NewPCG(1, 1))
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	var table strings.Builder
	for a := range places {
		for b := range a {
			if random.IntN(places) < degree {
				relation := pick("TPP", "NTPP", "PP") + pick("|TPPi", "|NTPPi", "|PPi") + pick("", "|DC") + pick("", "|EC") + pick("", "|EQ")
				fmt.Fprintf(&table, "p%d,%s,p%d\n", a, relation, b)
			}
		}
	}
	return table.String()
}

func TestTheInstalledCommandWorksFromAnyFolder(t *testing.T) {
	bin := t.TempDir()
	goCommand(t, root, "GOBIN="+bin, "install", "./tools/merestone")
	elsewhere := folderOf(t, map[string]string{
		"good.csv": "a,within,b", "clash.csv": "a,within,b\na,disjoint,b", "typo.csv": "a,in,b\nb,in,c\na,withn,c", "hard.csv": hardStatements(),
	})
	for _, c := range []struct {
		line   string
		status int
		want   string
	}{
		{"check good.csv", 0, "consistent: 2 places"},
		{"check clash.csv", 1, "inconsistent: 2 places"},
		{"check typo.csv", 2, "typo.csv:3: unknown relation"},
		{"check hard.csv", 3, "undecided: 150 places"},
		// These two need files of the checkout, which must have been built in.
		{"check clash.csv --format html", 1, "font"},
		{"rule", 0, "must-not-overlap"},
	} {
		cmd := exec.CommandContext(t.Context(), filepath.Join(bin, "merestone"), strings.Fields(c.line)...)
		cmd.Dir = elsewhere
		out, err := cmd.CombinedOutput()
		if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited {
			t.Fatal(err)
		}
		if status := cmd.ProcessState.ExitCode(); status != c.status || !strings.Contains(string(out), c.want) {
			t.Errorf("merestone %s: status %d, want %d and %q in\n%.2000s", c.line, status, c.status, c.want, out)
		}
	}
}

const importer = `package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/merestone/merestone/geometry"
	"github.com/merestone/merestone/reasoner"
	"github.com/merestone/merestone/reasoner/calculus"
)

func main() {
	scene := reasoner.New()
	file := reasoner.File{Name: "said.txt", Data: []byte("a!within!b\na!disjoint!b"), Options: reasoner.LoadOptions{Separator: "!"}}
	delta, _ := scene.Load(context.Background(), file)
	_, err := scene.Load(context.Background(), reasoner.File{Name: "empty.csv"})
	problem, _ := errors.AsType[*reasoner.FileError](err)
	fmt.Println(delta.Verdict, problem.File, calculus.RCC8.Format(calculus.PP), geometry.Space{}.Distance([2]float64{0, 0}, [2]float64{3, 4}))
}
`

func TestAnotherModuleCanImportThePackages(t *testing.T) {
	const module = "github.com/merestone/merestone"
	files := map[string]string{"main.go": importer}
	// Without the network, the requirements and their sums must be the checkout's.
	for _, name := range []string{"go.mod", "go.sum"} {
		data, err := os.ReadFile(filepath.Join(root, name))
		if err != nil {
			t.Fatal(err)
		}
		files[name] = strings.Replace(string(data), "module "+module, "module example.org/importer", 1)
	}
	files["go.mod"] += fmt.Sprintf("\nrequire %s v0.0.0\n\nreplace %[1]s => %q\n", module, root)
	if got := goCommand(t, folderOf(t, files), "GOFLAGS=-mod=readonly", "run", "."); got != "inconsistent empty.csv TPP|NTPP 5\n" {
		t.Error(got)
	}
}

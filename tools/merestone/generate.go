package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/merestone/merestone/reasoner"
	"github.com/merestone/merestone/reasoner/calculus"
)

func init() {
	commands["generate"] = command{"", "Make a seeded scene, consistent or with planted errors.", prepareGenerate}
}

func prepareGenerate(flags *flag.FlagSet) action {
	var o reasoner.GenerateOptions
	flags.IntVar(&o.Places, "places", 25, "the `number` of places")
	flags.BoolVar(&o.Hierarchy, "hierarchy", false, "make a map of nested tiles")
	flags.Float64Var(&o.Density, "density", 0, "the `share` of all pairs to state (default all, or in a hierarchy parents and neighbours)")
	flags.IntVar(&o.Errors, "errors", 0, "the `number` of wrong statements")
	flags.BoolVar(&o.Outlines, "outlines", false, "write the outlines too")
	flags.Uint64Var(&o.Seed, "seed", 1, "the `number` that decides everything else")
	flags.Func("mix", "`weights` of the base relations, such as DC=4,EC=1,TPP=1", func(text string) (err error) {
		o.Mix, err = parseMix(text)
		return err
	})
	folder := flags.String("out", "", "write files to this `folder`, and not the statements to standard output")
	return func(_ context.Context, c *console, args []string) (int, error) {
		if len(args) > 0 {
			return 0, fmt.Errorf("generate takes only flags, not %q", args[0])
		}
		if o.Outlines && *folder == "" {
			return 0, errors.New("outlines need a file of their own: name a folder with --out")
		}
		g, err := reasoner.Generate(o)
		if err != nil {
			return 0, err
		}
		if o.Errors == 0 {
			g.Answers = nil
		}
		if *folder == "" {
			_, err = c.out.Write(g.Statements)
		} else {
			err = writeScene(*folder, g)
		}
		if err == nil {
			printShares(c.log, g.Counts)
		}
		return exitOK, err
	}
}

func parseMix(text string) (map[calculus.Set]float64, error) {
	mix := map[calculus.Set]float64{}
	for item := range strings.SplitSeq(text, ",") {
		name, number, _ := strings.Cut(item, "=")
		relation, err := calculus.RCC8.ParseSet(name)
		if err != nil {
			return nil, err
		}
		if mix[relation], err = strconv.ParseFloat(strings.TrimSpace(number), 64); err != nil {
			return nil, fmt.Errorf("%q needs a weight, as in %s=2", item, name)
		}
	}
	return mix, nil
}

// writeScene overwrites nothing: these are names that real data might have, and
// a file left from another scene would not fit this one.
func writeScene(folder string, g *reasoner.Generated) error {
	names := [...]string{"statements.csv", "places.geojson", "answers.csv"}
	for _, name := range names {
		if _, err := os.Stat(filepath.Join(folder, name)); err == nil {
			return fmt.Errorf("%s: %w: choose another folder", filepath.Join(folder, name), fs.ErrExist)
		}
	}
	err := os.MkdirAll(folder, 0o777)
	for i, data := range [...][]byte{g.Statements, g.Places, g.Answers} {
		if err == nil && data != nil {
			err = os.WriteFile(filepath.Join(folder, names[i]), data, 0o666)
		}
	}
	return err
}

func printShares(w io.Writer, counts map[calculus.Set]int) {
	total := 0
	for _, n := range counts {
		total += n
	}
	fmt.Fprintf(w, "%d statements", total)
	for base := range calculus.Any.Bases() {
		if counts[base] > 0 {
			fmt.Fprintf(w, ", %s %.3g %%", calculus.RCC8.Format(base), 100*float64(counts[base])/float64(total))
		}
	}
	fmt.Fprintln(w)
}

package files

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/merestone/merestone/reasoner/internal/format"
	"github.com/merestone/merestone/tests/shared"
)

// beside times Read, and then the standard library on the same text.
func beside(b *testing.B, data []byte, standard func() error) {
	ours := func() error { _, err := Read("a", data, format.Options{}); return err }
	for i, read := range []func() error{ours, standard} {
		b.Run([]string{"ours", "standard"}[i], func(b *testing.B) {
			b.SetBytes(int64(len(data)))
			b.ReportAllocs()
			for b.Loop() {
				if err := read(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkGeoJSON(b *testing.B) {
	data := shared.Read(b, "data/files/gis/cardiff_oa.json")
	beside(b, data, func() error { return json.Unmarshal(data, new(any)) })
}

func BenchmarkThreeMillionStatements(b *testing.B) {
	data := []byte("subject,relation,object\n")
	for i := range 1_000_000 {
		data = fmt.Appendf(data, "r%d,within,r%d\nr%[1]d,touches,r%[3]d\nr%[1]d,disjoint,r%[4]d\n", i, i/10, i+1, i+2)
	}
	text := string(data)
	beside(b, data, func() error {
		r := csv.NewReader(strings.NewReader(text))
		for r.ReuseRecord = true; ; {
			if _, err := r.Read(); err == io.EOF {
				return nil
			} else if err != nil {
				return err
			}
		}
	})
}

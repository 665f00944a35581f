package format

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"testing"
)

func agree(t *testing.T, text string) {
	x, n := ScanNumber(text)
	if want, err := strconv.ParseFloat(text[:n], 64); n > 0 && (err != nil || math.Float64bits(x) != math.Float64bits(want)) {
		t.Fatalf("%q gives %v, want %v (%v)", text, x, want, err)
	}
}

func TestScanNumberRoundsAsStrconvDoes(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 50_000 {
		digits := fmt.Sprintf("%019d", r.Uint64N(1e19))[:1+r.IntN(19)]
		point := r.IntN(len(digits) + 1)
		// An odd number just past 2^53, or a half or quarter of one, is a tie.
		tie := uint64(1<<53 + 2*r.IntN(1<<30) + 1)
		for _, text := range []string{
			digits[:point] + "." + digits[point:], string(AppendNumber(nil, 360*r.Float64()-180)),
			fmt.Sprint(tie), fmt.Sprintf("%d.5", tie/2), fmt.Sprintf("%d.%d", tie/4, tie%4*25),
		} {
			if _, n := ScanNumber(text + ",12345"); n != len(text) {
				t.Fatalf("%d bytes of %q were read", n, text)
			}
			agree(t, text)
		}
	}
}

func FuzzScanNumber(f *testing.F) {
	for _, seed := range []string{"-0", "1.5e-3x", "51.48627929095187]", "1.23:45", "1.2/345", "1.\xff\xfa11", "1e999"} {
		f.Add(seed)
	}
	f.Fuzz(agree)
}

// Relate is our side of the relate benchmark. It reads a JSON file of shapes
// and pairs, and writes the pairs' matrices and the time that they took.
package main

import (
	"encoding/json"
	"log"
	"os"
	"time"

	"github.com/merestone/merestone/geometry"
	"github.com/paulmach/orb"
)

type problem struct {
	Shapes []orb.MultiPolygon
	Pairs  [][2]int
}

// rounds is how often the work is done. The last is timed, as the peers are
// timed after their code has been optimised.
const rounds = 3

func main() {
	var p problem
	data, err := os.ReadFile(os.Args[1])
	if err == nil {
		err = json.Unmarshal(data, &p)
	}
	if err != nil {
		log.Fatal(err)
	}
	var result struct {
		Matrices []string `json:"matrices"`
		Ms       float64  `json:"ms"`
	}
	for range rounds {
		start := time.Now()
		result.Matrices = p.solve()
		result.Ms = time.Since(start).Seconds() * 1000
	}
	if err := json.NewEncoder(os.Stdout).Encode(result); err != nil {
		log.Fatal(err)
	}
}

func (p *problem) solve() []string {
	shapes := make([]*geometry.Shape, len(p.Shapes))
	for i, g := range p.Shapes {
		shapes[i] = geometry.Prepare(g, geometry.Space{Geographic: true})
	}
	matrices := make([]string, len(p.Pairs))
	for i, pair := range p.Pairs {
		matrices[i] = geometry.Relate(shapes[pair[0]], shapes[pair[1]]).String()
	}
	return matrices
}

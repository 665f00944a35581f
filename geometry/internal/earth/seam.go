package earth

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// Track is a line or ring followed round the globe without jumps, with a
// vertex wherever it crosses the antimeridian.
type Track []station

// A station lies at longitude x + 360·lap. Keeping the two apart avoids the
// rounding that adding 360 would bring.
type station struct {
	x, y float64
	lap  int
}

func (s station) longitude() float64 { return s.x + 360*float64(s.lap) }

// on returns the station's position on a lap, if it lies on that lap.
func (s station) on(lap int) (orb.Point, bool) {
	x := s.x + 360*float64(s.lap-lap)
	return orb.Point{x, s.y}, s.lap == lap || math.Abs(s.x) == 180 && x == -s.x
}

// Follow makes the track of a line, or of a closed ring.
func Follow(points []orb.Point, ring bool) Track {
	track := make(Track, 0, len(points)+4)
	jumps := 0
	for i, p := range points {
		if i > 0 && jumpsSeam(points, i, ring) {
			jumps -= int(math.Round((p[0] - points[i-1][0]) / 360))
		}
		x := Wrap(p[0])
		track = track.extend(station{x, p[1], jumps + int(math.Round((p[0]-x)/360))})
	}
	return track
}

// jumpsSeam reports whether the edge that ends at points[i] goes the short way
// round the globe, rather than across the map as written.
func jumpsSeam(points []orb.Point, i int, ring bool) bool {
	p, q := points[i-1], points[i]
	span := math.Abs(q[0] - p[0])
	if span != 360 {
		// Who writes a longitude at or past 180 has thought of the seam.
		if math.Abs(p[0]) >= 180 || math.Abs(q[0]) >= 180 {
			return span > 270
		}
		return span > 180
	}
	if !ring {
		return len(points) > 2
	}
	// A full turn is either one point written twice, or the side of a band or
	// of some other shape as wide as the map.
	edges := len(points) - 1
	before, after := points[(i-2+edges)%edges], points[(i+1)%edges]
	band := before[0] == p[0] && after[0] == q[0] && (before[1] > p[1]) == (after[1] > q[1])
	wide := func(a, b orb.Point) bool { return math.Abs(a[0]-b[0]) >= 90 && math.Abs(a[0]-b[0]) <= 270 }
	return !band && !(wide(before, p) && wide(q, after))
}

// extend adds a station, after one at each seam on the way to it.
func (t Track) extend(to station) Track {
	if len(t) == 0 {
		return append(t, to)
	}
	from := t[len(t)-1]
	// Working from west to east gives a shared edge the same cut in both rings.
	west, east := from, to
	if west.lap > east.lap {
		west, east = east, west
	}
	start := len(t)
	for lap := west.lap; lap < east.lap; lap++ {
		before := 180 - west.x + 360*float64(lap-west.lap)
		after := 180 + east.x + 360*float64(east.lap-lap-1)
		if before > 0 && after > 0 {
			t = append(t, station{180, west.y + (east.y-west.y)*before/(before+after), lap})
		}
	}
	if from.lap > to.lap {
		slices.Reverse(t[start:])
	}
	return append(t, to)
}

// Circles reports whether a ring's track goes round a pole.
func (t Track) Circles() bool { return t[0].lap != t[len(t)-1].lap }

// Latitude returns the mean latitude of a track that circles a pole.
func (t Track) Latitude() float64 {
	sum := 0.0
	for i := 1; i < len(t); i++ {
		sum += (t[i].longitude() - t[i-1].longitude()) * (t[i].y + t[i-1].y) / 2
	}
	return sum / (t[len(t)-1].longitude() - t[0].longitude())
}

// Cap closes a track that circles a pole, by way of the pole at latitude ±90.
// The closing edges run along the seam, where they cancel.
func (t Track) Cap(pole float64) Track {
	laps := t[len(t)-1].lap - t[0].lap
	first := max(0, slices.IndexFunc(t, func(s station) bool { return math.Abs(s.x) == 180 }))
	closed := slices.Clone(t[first:])
	for _, s := range t[1 : first+1] {
		closed = append(closed, station{s.x, s.y, s.lap + laps})
	}
	start := closed[0]
	closed = append(closed, station{start.x, pole, start.lap + laps})
	return append(closed.extend(station{start.x, pole, start.lap}), start)
}

// Unrolled returns the track in one piece, with longitudes past ±180.
func (t Track) Unrolled() []orb.Point {
	points := make([]orb.Point, len(t))
	for i, s := range t {
		points[i] = orb.Point{s.longitude(), s.y}
	}
	return points
}

// Rings cuts a closed track into one ring for each lap. A ring may run to and
// fro along the seam, but together they wind round each point as the track does.
func (t Track) Rings() [][]orb.Point {
	first, last := t[0].lap, t[0].lap
	for _, s := range t {
		first, last = min(first, s.lap), max(last, s.lap)
	}
	var rings [][]orb.Point
	for lap := first - 1; lap <= last+1; lap++ {
		var ring []orb.Point
		for _, s := range t {
			if p, ok := s.on(lap); ok {
				ring = append(ring, p)
			}
		}
		if slices.ContainsFunc(ring, func(p orb.Point) bool { return p[0] != ring[0][0] }) {
			rings = append(rings, slices.Compact(append(ring, ring[0])))
		}
	}
	return rings
}

// Lines cuts a track into lines that stay between ±180.
func (t Track) Lines() [][]orb.Point {
	lap := t[0].lap
	line := []orb.Point{{t[0].x, t[0].y}}
	var lines [][]orb.Point
	finish := func() {
		if line = slices.Compact(line); len(line) > 1 {
			lines = append(lines, line)
		}
	}
	for i := 1; i < len(t); i++ {
		p, ok := t[i].on(lap)
		if !ok {
			finish()
			lap = int(math.Round((t[i-1].longitude() + t[i].longitude()) / 720))
			start, _ := t[i-1].on(lap)
			line = []orb.Point{start}
			p, _ = t[i].on(lap)
		}
		line = append(line, p)
	}
	finish()
	return lines
}

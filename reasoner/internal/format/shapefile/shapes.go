package shapefile

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"

	"github.com/merestone/merestone/reasoner/internal/format"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/tidwall/rtree"
)

// The types of shape. Adding 10 gives the one with Z, and 20 the one with M.
const (
	null       = 0
	point      = 1
	polyLine   = 3
	polygon    = 5
	multiPoint = 8
	multiPatch = 31
)

const headerSize = 100

var errDamaged = errors.New("the shape is damaged: its counts do not fit its length")

func readShapes(data []byte) (shapes []orb.Geometry, heights bool, err error) {
	if !Is(data) || len(data) < headerSize {
		return nil, false, errors.New("this is not a shapefile")
	}
	size := 2 * int64(binary.BigEndian.Uint32(data[24:]))
	if size > int64(len(data)) {
		return nil, false, fmt.Errorf("the file is cut short: it has %d of its %d bytes", len(data), size)
	}
	// Some writers pad the file, and some leave its stated length too small.
	for rest := data[headerSize:]; len(rest) > 0; {
		var length int64
		if len(rest) >= 8 {
			length = 2 * int64(binary.BigEndian.Uint32(rest[4:]))
		}
		if length < 4 || length > int64(len(rest)-8) {
			if int64(len(data)-len(rest)) >= size {
				break
			}
			return nil, false, format.Errorf(len(shapes)+1, "the record's length is damaged")
		}
		kind := binary.LittleEndian.Uint32(rest[8:])
		g, err := readShape(kind, rest[12:8+length])
		if err != nil {
			return nil, false, format.Errorf(len(shapes)+1, "%v", err)
		}
		shapes, heights, rest = append(shapes, g), heights || kind > 10, rest[8+length:]
	}
	return shapes, heights, nil
}

func readShape(kind uint32, body []byte) (orb.Geometry, error) {
	const boxSize = 32
	switch flat := kind % 10; {
	case kind == null:
		return nil, nil
	case kind == multiPatch:
		return nil, errors.New("a MultiPatch is not supported: convert it to polygons")
	case kind > 30 || flat != point && flat != multiPoint && flat != polyLine && flat != polygon:
		return nil, fmt.Errorf("%d is not a type of shape", kind)
	case flat == point && len(body) >= 16:
		return readPoints(body, 1)[0], nil
	case len(body) < boxSize+4:
		return nil, errDamaged
	case flat == multiPoint:
		if n := count(body[boxSize:]); 16*n <= int64(len(body)-boxSize-4) {
			return orb.MultiPoint(readPoints(body[boxSize+4:], n)), nil
		}
		return nil, errDamaged
	}
	paths, err := readPaths(body[boxSize:])
	if kind%10 == polygon {
		return assemble(paths), err
	}
	lines := make([]orb.Geometry, len(paths))
	for i, path := range paths {
		lines[i] = orb.LineString(path)
	}
	return format.Gather(lines), err
}

func count(data []byte) int64 { return int64(binary.LittleEndian.Uint32(data)) }

func readPoints(data []byte, n int64) []orb.Point {
	points := make([]orb.Point, n)
	for i := range points {
		for axis := range 2 {
			points[i][axis] = math.Float64frombits(binary.LittleEndian.Uint64(data[16*i+8*axis:]))
		}
	}
	return points
}

// readPaths reads the number of parts, that of points, where each part starts, and the points.
func readPaths(body []byte) (paths []orb.Ring, err error) {
	if len(body) < 8 || 8+4*count(body)+16*count(body[4:]) > int64(len(body)) {
		return nil, errDamaged
	}
	parts := count(body)
	points := readPoints(body[8+4*parts:], count(body[4:]))
	for i := range parts {
		start, end := count(body[8+4*i:]), int64(len(points))
		if i+1 < parts {
			end = count(body[12+4*i:])
		}
		if start > end || end > int64(len(points)) {
			return nil, errDamaged
		}
		if start < end {
			paths = append(paths, points[start:end:end])
		}
	}
	return paths, nil
}

// assemble sorts rings into polygons. The format tells a hole only by its
// running anticlockwise, so each goes to the smallest shell around it. One
// that lies in no shell is a shell wound the wrong way.
func assemble(rings []orb.Ring) orb.Geometry {
	var polygons orb.MultiPolygon
	var areas []float64
	var shells rtree.RTreeG[int]
	addShell := func(ring orb.Ring) {
		box := ring.Bound()
		shells.Insert(box.Min, box.Max, len(polygons))
		polygons, areas = append(polygons, orb.Polygon{ring}), append(areas, math.Abs(planar.Area(ring)))
	}
	if len(rings) == 1 {
		return orb.Polygon(rings)
	}
	var holes []orb.Ring
	for _, ring := range rings {
		if ring.Orientation() == orb.CCW {
			holes = append(holes, ring)
		} else {
			addShell(ring)
		}
	}
	for _, hole := range holes {
		box := hole.Bound()
		var around []int
		shells.Search(box.Min, box.Min, func(low, high [2]float64, i int) bool {
			if (orb.Bound{Min: low, Max: high}).Contains(box.Max) {
				around = append(around, i)
			}
			return true
		})
		best := -1
		for _, i := range around {
			// Testing each lake of a continent against its coast would take minutes.
			sure := len(around) == 1 && len(holes) > 1000
			if (best < 0 || areas[i] < areas[best]) && (sure || encloses(polygons[i][0], hole)) {
				best = i
			}
		}
		if best < 0 {
			addShell(hole)
		} else {
			polygons[best] = append(polygons[best], hole)
		}
	}
	if len(polygons) == 1 {
		return polygons[0]
	}
	return polygons
}

// encloses tries three vertices, since a ring may touch the shell from outside.
func encloses(shell, ring orb.Ring) bool {
	for i := range 3 {
		if !planar.RingContains(shell, ring[i*len(ring)/3]) {
			return false
		}
	}
	return true
}

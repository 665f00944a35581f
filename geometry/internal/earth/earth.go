// Package earth measures on the WGS 84 ellipsoid, and cuts lines and rings at
// the antimeridian. Points are longitude and latitude in degrees.
package earth

import (
	"math"

	"github.com/paulmach/orb"
)

const (
	major      = 6378137.0
	flattening = 1 / 298.257223563
	minor      = major * (1 - flattening)
	e2         = flattening * (2 - flattening) // the eccentricity, squared
	radian     = math.Pi / 180

	// leastRadius is the least radius of curvature, the meridian's at the
	// equator. No distance is shorter than on a sphere of this radius.
	leastRadius = major * (1 - e2)
	meanRadius  = (2*major + minor) / 3

	// LeastDegree is the length in metres of the shortest degree of latitude.
	LeastDegree = leastRadius * radian
)

// Scale returns the metres in a degree of longitude and of latitude.
func Scale(latitude float64) (east, north float64) {
	cos := math.Abs(math.Cos(latitude * radian))
	w2 := 1 - e2*(1-cos*cos)
	normal := major * radian / math.Sqrt(w2)
	return normal * cos, normal * (1 - e2) / w2
}

// Wrap brings a longitude, or a difference of two, into [-180, 180], exactly.
func Wrap(degrees float64) float64 {
	if math.Abs(degrees) <= 180 {
		return degrees
	}
	return math.Remainder(degrees, 360)
}

// Distance returns the length in metres of the geodesic from p to q.
func Distance(p, q orb.Point) float64 {
	dx, dy := Wrap(q[0]-p[0]), q[1]-p[1]
	// Over a tenth of a degree the tangent plane is right to one part in 10^6.
	if math.Abs(dx) < 0.1 && math.Abs(dy) < 0.1 {
		east, north := Scale(p[1] + dy/2)
		return math.Sqrt(dx*east*dx*east + dy*north*dy*north)
	}
	metres, _ := Inverse(p, q)
	return metres
}

// Inverse returns the length of the geodesic from p to q and its bearing at p,
// in degrees clockwise from north, by Vincenty's (1975) iteration. That fails
// within a degree of the antipode, where a sphere answers instead, to 0.2 %.
func Inverse(p, q orb.Point) (metres, bearing float64) {
	sin1, cos1 := reduced(p[1])
	sin2, cos2 := reduced(q[1])
	span := Wrap(q[0]-p[0]) * radian
	lambda := span
	for step := range 50 {
		sinL, cosL := math.Sincos(lambda)
		east, north := cos2*sinL, cos1*sin2-sin1*cos2*cosL
		sinS, cosS := math.Hypot(east, north), sin1*sin2+cos1*cos2*cosL
		sigma := math.Atan2(sinS, cosS)
		if step == 0 {
			metres, bearing = meanRadius*sigma, math.Atan2(east, north)/radian
		}
		if sinS == 0 {
			break
		}
		sinA := cos1 * cos2 * sinL / sinS
		cosA2, mid := 1-sinA*sinA, 0.0
		if cosA2 > 0 {
			mid = cosS - 2*sin1*sin2/cosA2
		}
		c := flattening / 16 * cosA2 * (4 + flattening*(4-3*cosA2))
		next := span + (1-c)*flattening*sinA*(sigma+c*sinS*(mid+c*cosS*(2*mid*mid-1)))
		if math.Abs(next-lambda) < 1e-12 {
			u := cosA2 * e2 / (1 - e2)
			a := 1 + u/16384*(4096+u*(-768+u*(320-175*u)))
			b := u / 1024 * (256 + u*(-128+u*(74-47*u)))
			delta := b * sinS * (mid + b/4*(cosS*(2*mid*mid-1)-b/6*mid*(4*sinS*sinS-3)*(4*mid*mid-3)))
			return minor * a * (sigma - delta), math.Atan2(east, north) / radian
		}
		lambda = next
	}
	return metres, bearing
}

// reduced returns the sine and cosine of the reduced latitude.
func reduced(latitude float64) (sin, cos float64) {
	sin, cos = math.Sincos(latitude * radian)
	sin *= 1 - flattening
	norm := math.Sqrt(sin*sin + cos*cos)
	return sin / norm, cos / norm
}

// section returns a latitude's distance from the axis and from the equator's
// plane.
func section(latitude float64) (r, z float64) {
	sin, cos := math.Sincos(latitude * radian)
	normal := major / math.Sqrt(1-e2*sin*sin)
	return normal * math.Abs(cos), normal * (1 - e2) * sin
}

// Chord returns the length of the straight line through the earth from p to q.
// It is never longer than the geodesic, ranks distances alike to one part in a
// thousand up to a quarter of the way round, and has a tight bound for boxes.
func Chord(p, q orb.Point) float64 { return LeastChord(q[0]-p[0], p[1], q[1], p[1], q[1]) }

// LeastChord returns a lower bound on the chord between two boxes that are dx
// degrees of longitude apart, given their latitudes nearest each other and
// those farthest from the equator.
func LeastChord(dx, near1, near2, far1, far2 float64) float64 {
	r1, z1 := section(near1)
	r2, z2 := section(near2)
	meridian := (r1-r2)*(r1-r2) + (z1-z2)*(z1-z2)
	if dx == 0 {
		return math.Sqrt(meridian)
	}
	if far1 != near1 {
		r1, _ = section(far1)
	}
	if far2 != near2 {
		r2, _ = section(far2)
	}
	sin := math.Sin(dx * radian / 2)
	return math.Sqrt(meridian + 4*r1*r2*sin*sin)
}

// Along returns how far along the short edge from a to b, as a fraction, a
// distant point p comes nearest.
func Along(p, a, b orb.Point) float64 {
	pa, pb, ab := Chord(p, a), Chord(p, b), Chord(a, b)
	if ab == 0 {
		return 0
	}
	return max(0, min(1, 0.5+(pa-pb)*(pa+pb)/(2*ab*ab)))
}

// Reach returns how many degrees of longitude and latitude a path of some
// metres can cover, from no farther from the equator than latitude.
func Reach(metres, latitude float64) (dx, dy float64) {
	dy = metres / LeastDegree
	// The cosine lies above its chord, which is cheaper and never too tight.
	cos := 1 - (latitude+dy)/90
	if cos*360 <= dy {
		return 360, dy
	}
	return dy / cos, dy
}

// Area returns the area in square metres of a closed ring whose edges are
// straight in longitude and latitude: positive if it runs anticlockwise.
func Area(ring []orb.Point) float64 {
	base := zone(ring[0][1])
	sum := 0.0
	for i := 1; i < len(ring); i++ {
		p, q := ring[i-1], ring[i]
		// Two-point Gauss quadrature, in steps of at most two degrees.
		steps := 1 + math.Floor(math.Abs(q[1]-p[1])/2)
		dy, mean := (q[1]-p[1])/steps, 0.0
		for k := 0.5; k < steps; k++ {
			const offset = 0.28867513459481287 // 1/√12
			mean += zone(p[1]+(k-offset)*dy) + zone(p[1]+(k+offset)*dy) - 2*base
		}
		sum -= (q[0] - p[0]) * mean / (2 * steps)
	}
	return sum * radian
}

// zone returns the area between the equator and a latitude, for each radian of
// longitude. The series in e² stops at a term of 10^-11.
func zone(latitude float64) float64 {
	sin := math.Sin(latitude * radian)
	z := e2 * sin * sin
	return minor * minor * sin * (1 + z*(2.0/3+z*(3.0/5+z*(4.0/7+z*5/9))))
}

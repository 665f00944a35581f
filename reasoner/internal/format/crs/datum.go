package crs

import "math"

// An ellipsoid has a semi-major axis in metres and a flattening.
type ellipsoid struct{ a, f float64 }

func (e ellipsoid) eccentricity() float64 { return math.Sqrt(e.f * (2 - e.f)) }

// A helmert takes geocentric coordinates to those of WGS 84: three shifts in
// metres, three rotations in arc seconds (position vector convention), and a
// change of scale in parts per million.
type helmert [7]float64

type datum struct {
	ellipsoid
	shift helmert
	// meridian is the prime meridian, in degrees east of Greenwich.
	meridian float64
}

var (
	wgs84Ellipsoid = ellipsoid{6378137, 1 / 298.257223563}
	bessel         = ellipsoid{6377397.155, 1 / 299.1528128}
	international  = ellipsoid{6378388, 1.0 / 297}

	// GRS 80 differs from the ellipsoid of WGS 84 by a tenth of a millimetre.
	wgs84      = datum{ellipsoid: wgs84Ellipsoid}
	osgb36     = datum{ellipsoid: ellipsoid{6377563.396, 1 / 299.3249646}, shift: helmert{446.448, -125.157, 542.06, 0.15, 0.247, 0.842, -20.489}}
	ireland65  = datum{ellipsoid: ellipsoid{6377340.189, 1 / 299.3249646}, shift: helmert{482.5, -130.6, 564.6, -1.042, -0.214, -0.631, 8.15}}
	nad27      = datum{ellipsoid: ellipsoid{6378206.4, 1 / 294.978698213898}, shift: helmert{-8, 160, 176}}
	ed50       = datum{ellipsoid: international, shift: helmert{-87, -98, -121}}
	belge72    = datum{ellipsoid: international, shift: helmert{-106.8686, 52.2978, -103.7239, 0.3366, -0.457, 1.8422, -1.2747}}
	dhdn       = datum{ellipsoid: bessel, shift: helmert{598.1, 73.7, 418.2, 0.202, 0.045, -2.455, 6.7}}
	amersfoort = datum{ellipsoid: bessel, shift: helmert{565.4171, 50.3319, 465.5524, -0.398957, 0.343988, -1.8774, 4.0725}}
	ch1903     = datum{ellipsoid: bessel, shift: helmert{674.374, 15.056, 405.346}}
)

// toWGS84 and fromWGS84 take and return radians.
func (d *datum) toWGS84(lon, lat float64) (float64, float64) {
	lon += d.meridian * degree
	if d.shift == (helmert{}) {
		return lon, lat
	}
	return wgs84Ellipsoid.geodetic(d.shift.apply(d.geocentric(lon, lat)))
}

// fromWGS84 inverts toWGS84 by iteration. Negating the shift would be
// millimetres out, since heights are dropped on the way, and a point that goes
// there and back must stay well inside any tolerance.
func (d *datum) fromWGS84(lon, lat float64) (float64, float64) {
	x, y := lon-d.meridian*degree, lat
	for i := 0; i < 3 && d.shift != (helmert{}); i++ {
		gotLon, gotLat := d.toWGS84(x, y)
		x, y = x+math.Remainder(lon-gotLon, 2*math.Pi), y+lat-gotLat
	}
	return x, y
}

func (h *helmert) apply(x, y, z float64) (float64, float64, float64) {
	const second = degree / 3600
	rx, ry, rz, scale := h[3]*second, h[4]*second, h[5]*second, 1+h[6]*1e-6
	return h[0] + scale*(x-rz*y+ry*z), h[1] + scale*(rz*x+y-rx*z), h[2] + scale*(-ry*x+rx*y+z)
}

func (e ellipsoid) geocentric(lon, lat float64) (x, y, z float64) {
	e2 := e.f * (2 - e.f)
	sin, cos := math.Sincos(lat)
	radius := e.a / math.Sqrt(1-e2*sin*sin)
	return radius * cos * math.Cos(lon), radius * cos * math.Sin(lon), radius * (1 - e2) * sin
}

// geodetic is Bowring's formula, exact to a micrometre near the surface.
func (e ellipsoid) geodetic(x, y, z float64) (lon, lat float64) {
	e2, b, p := e.f*(2-e.f), e.a*(1-e.f), math.Hypot(x, y)
	sin, cos := math.Sincos(math.Atan2(z*e.a, p*b))
	return math.Atan2(y, x), math.Atan2(z+e2/(1-e2)*b*sin*sin*sin, p-e2*e.a*cos*cos*cos)
}

package crs

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/merestone/merestone/reasoner/internal/format"
)

// Lookup returns the system with an id: "" or CRS84 for longitude and latitude,
// an EPSG code in any of its spellings ("EPSG:27700", a URN, an OGC IRI), the
// well-known text of a .prj file, or [Planar].
//
// An id that is well formed but not among those built in gives a system that is
// not Known. Only an id that cannot be understood is an error.
func Lookup(id string) (*System, error) {
	id = cmp.Or(strings.TrimSpace(id), "CRS84")
	s, err := identify(id)
	if err == nil {
		s.ID = id
	}
	return s, err
}

func identify(id string) (*System, error) {
	upper := strings.ToUpper(id)
	switch {
	case strings.ContainsAny(id, "[("):
		return parsePRJ(id)
	case upper == "WGS84" || upper == "WGS 84" || upper == "CRS:84" || strings.HasSuffix(strings.TrimSuffix(upper, "H"), "CRS84"):
		return newSystem("WGS 84", definition{datum: wgs84}, 1), nil
	case upper == "PLANAR" || id == planarIRI:
		return &System{Name: "plane coordinates", Unit: 1}, nil
	case upper == "OSGB:BNG":
		return byCode(27700), nil
	}
	trimmed := strings.TrimSuffix(upper, "/")
	code, err := strconv.Atoi(trimmed[strings.LastIndexAny(trimmed, ":/# ")+1:])
	if err == nil && code > 0 && (strings.Contains(upper, "EPSG") || strings.Contains(upper, "ESRI") || upper == strconv.Itoa(code)) {
		return byCode(code), nil
	}
	if strings.HasPrefix(upper, "HTTP") || strings.HasPrefix(upper, "URN:") {
		return &System{Name: id, Unit: 1}, nil
	}
	return nil, fmt.Errorf(`%s is not a coordinate system: give a code such as EPSG:27700, the text of a .prj file, or "planar"`, format.Quote(id))
}

const planarIRI = "urn:merestone:planar"

// IRI returns the name that GeoSPARQL literals give the system. It is empty for
// a Known system without a code, whose coordinates must be converted instead.
func (s *System) IRI() string {
	switch {
	case s.Code != 0:
		return "http://www.opengis.net/def/crs/EPSG/0/" + strconv.Itoa(s.Code)
	case s.IsLonLat():
		return "http://www.opengis.net/def/crs/OGC/1.3/CRS84"
	case s.Known:
		return ""
	case strings.HasPrefix(s.Name, "http") || strings.HasPrefix(s.Name, "urn:"):
		return s.Name
	}
	return planarIRI
}

func newSystem(name string, d definition, unit float64) *System {
	if d.scale == 0 {
		d.scale = 1
	}
	return &System{Name: name, Geographic: d.method == unprojected, Unit: unit, Known: true, definition: d, projection: d.prepare()}
}

func byCode(code int) *System {
	switch code {
	case 900913, 3785, 102100, 102113:
		code = 3857
	}
	e, ok := registry[code]
	for _, z := range zones {
		if zone := code - z.base; zone >= z.first && zone <= z.last {
			e, ok = entry{name: fmt.Sprintf(z.name, zone), definition: gaussKruger(z.datum, float64(6*zone-183), 0, 0.9996, 500000, z.y0)}, true
		}
	}
	if !ok {
		return &System{Name: "EPSG:" + strconv.Itoa(code), Code: code, Unit: 1}
	}
	if e.unit == 0 {
		e.unit = 1
	}
	s := newSystem(e.name, e.definition, e.unit)
	s.Code, s.NorthFirst = code, e.northFirst || s.Geographic
	return s
}

type entry struct {
	name string
	definition
	northFirst bool
	unit       float64
}

func gaussKruger(d datum, lon0, lat0, scale, x0, y0 float64) definition {
	return definition{datum: d, method: transverseMercator, lon0: lon0, lat0: lat0, scale: scale, x0: x0, y0: y0}
}

func conic(m method, d datum, lon0, lat0, lat1, lat2, x0, y0 float64) definition {
	return definition{datum: d, method: m, lon0: lon0, lat0: lat0, lat1: lat1, lat2: lat2, x0: x0, y0: y0}
}

func lonLat(name string, d datum) entry { return entry{name: name, definition: definition{datum: d}} }

func eastNorth(name string, d definition) entry { return entry{name: name, definition: d} }

func northEast(name string, d definition) entry {
	return entry{name: name, definition: d, northFirst: true}
}

// zones are the families of UTM zones, whose code is the base plus the zone.
var zones = []struct {
	name              string
	base, first, last int
	datum             datum
	y0                float64
}{
	{"WGS 84 / UTM zone %dN", 32600, 1, 60, wgs84, 0},
	{"WGS 84 / UTM zone %dS", 32700, 1, 60, wgs84, 1e7},
	{"ETRS89 / UTM zone %dN", 25800, 28, 38, wgs84, 0},
	{"NAD83 / UTM zone %dN", 26900, 1, 23, wgs84, 0},
	{"NAD27 / UTM zone %dN", 26700, 1, 22, nad27, 0},
	{"ED50 / UTM zone %dN", 23000, 28, 38, ed50, 0},
	{"GDA94 / MGA zone %d", 28300, 48, 58, wgs84, 1e7},
	{"GDA2020 / MGA zone %d", 7800, 46, 59, wgs84, 1e7},
	{"SIRGAS 2000 / UTM zone %dS", 31960, 17, 25, wgs84, 1e7},
}

const usFoot = 1200.0 / 3937

var registry = map[int]entry{
	4326: lonLat("WGS 84", wgs84), 4979: lonLat("WGS 84", wgs84), 4258: lonLat("ETRS89", wgs84), 4269: lonLat("NAD83", wgs84),
	4283: lonLat("GDA94", wgs84), 7844: lonLat("GDA2020", wgs84), 4167: lonLat("NZGD2000", wgs84), 4171: lonLat("RGF93", wgs84),
	4617: lonLat("NAD83(CSRS)", wgs84), 6318: lonLat("NAD83(2011)", wgs84), 4674: lonLat("SIRGAS 2000", wgs84),
	4490: lonLat("CGCS2000", wgs84), 4612: lonLat("JGD2000", wgs84), 6668: lonLat("JGD2011", wgs84), 4619: lonLat("SWEREF99", wgs84),
	4277: lonLat("OSGB36", osgb36), 4267: lonLat("NAD27", nad27), 4230: lonLat("ED50", ed50), 4314: lonLat("DHDN", dhdn),

	3857:  eastNorth("Web Mercator", definition{datum: wgs84, method: webMercator}),
	3395:  eastNorth("World Mercator", definition{datum: wgs84, method: mercator}),
	27700: eastNorth("British National Grid", gaussKruger(osgb36, -2, 49, 0.9996012717, 400000, -100000)),
	29902: eastNorth("Irish Grid", gaussKruger(ireland65, -8, 53.5, 1.000035, 200000, 250000)),
	29903: eastNorth("Irish Grid", gaussKruger(ireland65, -8, 53.5, 1.000035, 200000, 250000)),
	2157:  eastNorth("Irish Transverse Mercator", gaussKruger(wgs84, -8, 53.5, 0.99982, 600000, 750000)),
	2193:  northEast("New Zealand Transverse Mercator", gaussKruger(wgs84, 173, 0, 0.9996, 1600000, 1e7)),
	3006:  northEast("SWEREF99 TM", gaussKruger(wgs84, 15, 0, 0.9996, 500000, 0)),
	3067:  eastNorth("TM35FIN", gaussKruger(wgs84, 27, 0, 0.9996, 500000, 0)),
	2180:  northEast("Poland CS92", gaussKruger(wgs84, 19, 0, 0.9993, 500000, -5300000)),
	31466: northEast("Gauss-Krüger zone 2", gaussKruger(dhdn, 6, 0, 1, 2500000, 0)),
	31467: northEast("Gauss-Krüger zone 3", gaussKruger(dhdn, 9, 0, 1, 3500000, 0)),
	31468: northEast("Gauss-Krüger zone 4", gaussKruger(dhdn, 12, 0, 1, 4500000, 0)),
	31469: northEast("Gauss-Krüger zone 5", gaussKruger(dhdn, 15, 0, 1, 5500000, 0)),
	2154:  eastNorth("Lambert-93", conic(lambertConic, wgs84, 3, 46.5, 49, 44, 700000, 6600000)),
	31370: eastNorth("Belgian Lambert 72", conic(lambertConic, belge72, 4.367486666666666, 90, 51.16666723333333, 49.8333339, 150000.013, 5400088.438)),
	3034:  northEast("LCC Europe", conic(lambertConic, wgs84, 10, 52, 35, 65, 4000000, 2800000)),
	3347:  eastNorth("Statistics Canada Lambert", conic(lambertConic, wgs84, -91-52.0/60, 63.390675, 49, 77, 6200000, 3000000)),
	26986: eastNorth("Massachusetts Mainland", conic(lambertConic, wgs84, -71.5, 41, 42+41.0/60, 41+43.0/60, 200000, 750000)),
	2263:  {name: "New York Long Island (ftUS)", definition: conic(lambertConic, wgs84, -74, 40+10.0/60, 41+2.0/60, 40+40.0/60, 300000, 0), unit: usFoot},
	5070:  eastNorth("Conus Albers", conic(albers, wgs84, -96, 23, 29.5, 45.5, 0, 0)),
	3310:  eastNorth("California Albers", conic(albers, wgs84, -120, 0, 34, 40.5, 0, -4000000)),
	3005:  eastNorth("BC Albers", conic(albers, wgs84, -126, 45, 50, 58.5, 1000000, 0)),
	3577:  eastNorth("Australian Albers", conic(albers, wgs84, 132, 0, -18, -36, 0, 0)),
	3035:  northEast("LAEA Europe", definition{datum: wgs84, method: lambertAzimuthal, lon0: 10, lat0: 52, x0: 4321000, y0: 3210000}),
	3031:  eastNorth("Antarctic Polar Stereographic", definition{datum: wgs84, method: polarStereographic, lat1: -71}),
	3413:  eastNorth("NSIDC Polar Stereographic North", definition{datum: wgs84, method: polarStereographic, lon0: -45, lat1: 70}),
	28992: eastNorth("RD New", definition{datum: amersfoort, method: obliqueStereographic, lon0: 5.38763888888889, lat0: 52.15616055555555, scale: 0.9999079, x0: 155000, y0: 463000}),
	2056:  eastNorth("Swiss LV95", definition{datum: ch1903, method: swissOblique, lon0: 7.439583333333333, lat0: 46.95240555555556, x0: 2600000, y0: 1200000}),
	21781: eastNorth("Swiss LV03", definition{datum: ch1903, method: swissOblique, lon0: 7.439583333333333, lat0: 46.95240555555556, x0: 600000, y0: 200000}),
}

package crs

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/merestone/merestone/reasoner/internal/format"
)

// A node is one KEYWORD[...] of a .prj file.
type node struct {
	keyword  string
	texts    []string
	numbers  []float64
	children []*node
}

var errPRJ = errors.New("the coordinate system is not well-known text as a .prj file has it")

func parseNode(text string, depth int) (n *node, rest string, err error) {
	open := strings.IndexAny(text, "[(")
	if open < 0 || depth > 20 {
		return nil, "", errPRJ
	}
	n, rest = &node{keyword: strings.ToUpper(strings.TrimSpace(text[:open]))}, text[open+1:]
	for {
		rest = strings.TrimLeft(rest, ", \t\r\n")
		end := strings.IndexAny(rest, ",[]()")
		switch {
		case end < 0:
			return nil, "", errPRJ
		case rest[0] == ']' || rest[0] == ')':
			return n, rest[1:], nil
		case rest[0] == '"':
			var quoted string
			quoted, rest, _ = strings.Cut(rest[1:], `"`)
			n.texts = append(n.texts, quoted)
		case rest[end] == '[' || rest[end] == '(':
			var child *node
			if child, rest, err = parseNode(rest, depth+1); err != nil {
				return nil, "", err
			}
			n.children = append(n.children, child)
		default:
			if x, ok := format.ParseNumber(strings.TrimSpace(rest[:end])); ok {
				n.numbers = append(n.numbers, x)
			}
			rest = rest[end:]
		}
	}
}

// child returns the first child with one of the keywords, or an empty node.
func (n *node) child(keywords ...string) *node {
	for _, c := range n.children {
		if slices.Contains(keywords, c.keyword) {
			return c
		}
	}
	return &node{}
}

func (n *node) name() string {
	if len(n.texts) == 0 {
		return ""
	}
	return n.texts[0]
}

// key is the node's name without the differences between Esri's spelling and the OGC's.
func (n *node) key() string {
	return strings.NewReplacer("_", "", " ", "", "-", "").Replace(strings.ToLower(n.name()))
}

func (n *node) number(i int, otherwise float64) float64 {
	if i >= len(n.numbers) {
		return otherwise
	}
	return n.numbers[i]
}

func (n *node) epsgCode() int {
	id := n.child("AUTHORITY", "ID")
	if id.key() != "epsg" {
		return 0
	}
	code, _ := strconv.Atoi(id.texts[len(id.texts)-1])
	return int(id.number(0, float64(code)))
}

// parsePRJ reads the first version of well-known text, in Esri's dialect or the
// OGC's. Of the second version it reads only the EPSG code.
func parsePRJ(text string) (*System, error) {
	root, _, err := parseNode(text, 0)
	if err != nil {
		return nil, err
	}
	if root.keyword == "COMPD_CS" {
		root = root.child("PROJCS", "GEOGCS")
	}
	code := root.epsgCode()
	if s := byCode(code); s.Known {
		return s, nil
	}
	name, unit := strings.ReplaceAll(root.name(), "_", " "), root.child("UNIT").number(0, 1)
	if !(unit > 0) || name == "" {
		return nil, errPRJ
	}
	var d definition
	known := false
	switch root.keyword {
	case "GEOGCS":
		// Even on an unknown datum these are degrees, not plane coordinates.
		d.datum, _ = readDatum(root)
		known, unit = math.Abs(root.child("UNIT").number(0, degree)/degree-1) < 1e-6, 1
	case "PROJCS":
		d, known = readProjection(root, unit)
	}
	if !known {
		return &System{Name: name, Code: code, Unit: unit}, nil
	}
	s := newSystem(name, d, unit)
	s.Code = code
	if _, sure := readDatum(root.geographic()); !sure {
		s.Doubt = "its datum is not known and was taken to be WGS 84, so its places may lie some hundreds of metres from those of other files"
	} else if code == 0 && !s.Geographic {
		s.Code = codeOf(s)
	}
	return s, nil
}

func (n *node) geographic() *node {
	if n.keyword == "GEOGCS" {
		return n
	}
	return n.child("GEOGCS")
}

// codeOf finds the lowest EPSG code of a system that came without one, or 0.
func codeOf(s *System) (lowest int) {
	consider := func(code int) {
		if (lowest == 0 || code < lowest) && byCode(code).Same(s) {
			lowest = code
		}
	}
	// Of the zones only those of WGS 84 are tried: the modern datums cannot be
	// told apart here, and that one misleads least.
	if zone := int(s.definition.lon0+183) / 6; zone >= 1 && zone <= 60 {
		consider(32600 + zone)
		consider(32700 + zone)
	}
	if lowest != 0 {
		return lowest
	}
	for code, e := range registry {
		if e.method == s.definition.method {
			consider(code)
		}
	}
	return lowest
}

var datumNames = []struct {
	parts string
	datum datum
}{
	{"osgb1936 osgb36 greatbritain1936", osgb36}, {"tm65 tm75 1965", ireland65}, {"1927 nad27", nad27}, {"european1950 europeandatum1950 ed50", ed50},
	{"belge1972", belge72}, {"hauptdreiecksnetz dhdn", dhdn}, {"amersfoort", amersfoort}, {"ch1903", ch1903},
}

// readDatum also reports whether the datum's place on the Earth is known.
func readDatum(geographic *node) (d datum, sure bool) {
	n := geographic.child("DATUM")
	spheroid := n.child("SPHEROID", "ELLIPSOID")
	if d.a = spheroid.number(0, 0); spheroid.number(1, 0) > 1 {
		d.f = 1 / spheroid.number(1, 0)
	}
	if math.Abs(d.a-wgs84.a) < 1 && math.Abs(d.f-wgs84.f) < 1e-9 {
		d, sure = wgs84, true
	}
	if shift := n.child("TOWGS84").numbers; len(shift) >= 3 {
		copy(d.shift[:], shift)
		sure = true
	}
	// A datum that is built in wins over the file's own shift, so that two files
	// of one system stay comparable as they are.
	for _, known := range datumNames {
		if slices.ContainsFunc(strings.Fields(known.parts), func(part string) bool { return strings.Contains(n.key(), part) }) {
			d, sure = known.datum, true
		}
	}
	d.meridian = geographic.child("PRIMEM").number(0, 0)
	return d, sure
}

func readProjection(root *node, unit float64) (d definition, ok bool) {
	d.datum, _ = readDatum(root.geographic())
	toDegrees := root.geographic().child("UNIT").number(0, degree) / degree
	if math.Abs(toDegrees-1) < 1e-6 {
		toDegrees = 1
	}
	given := map[string]float64{}
	for _, c := range root.children {
		if c.keyword == "PARAMETER" {
			given[c.key()] = c.number(0, 0)
		}
	}
	angle := func(otherwise float64, names ...string) float64 {
		for _, name := range names {
			if x, ok := given[name]; ok {
				return x * toDegrees
			}
		}
		return otherwise
	}
	d.lon0 = angle(0, "centralmeridian", "longitudeofcenter", "longitudeoforigin")
	d.lat0 = angle(0, "latitudeoforigin", "latitudeofcenter")
	d.scale, d.x0, d.y0 = given["scalefactor"], given["falseeasting"]*unit, given["falsenorthing"]*unit
	parallel := angle(d.lat0, "standardparallel1")

	switch name := root.child("PROJECTION").key(); {
	case name == "transversemercator" || name == "gausskruger":
		d.method = transverseMercator
	case strings.Contains(name, "auxiliarysphere") || strings.Contains(name+root.key(), "pseudomercator") || strings.Contains(root.key(), "webmercator"):
		d.method, d.datum = webMercator, wgs84
	case strings.HasPrefix(name, "mercator"):
		d.method, d.lat0, d.lat1 = mercator, 0, parallel
	case strings.HasPrefix(name, "lambertconformalconic") && !strings.Contains(name, "belgium"):
		d.method, d.lat1, d.lat2 = lambertConic, parallel, angle(parallel, "standardparallel2")
	case strings.HasPrefix(name, "albers"):
		d.method, d.lat1, d.lat2 = albers, parallel, angle(parallel, "standardparallel2")
	case name == "lambertazimuthalequalarea":
		d.method = lambertAzimuthal
	case name == "polarstereographic" || strings.HasSuffix(name, "pole") && strings.HasPrefix(name, "stereographic") || name == "stereographic" && math.Abs(d.lat0) == 90:
		d.method, d.lat0, d.lat1 = polarStereographic, 0, parallel
	case name == "obliquestereographic" || name == "doublestereographic":
		d.method = obliqueStereographic
	case name == "hotineobliquemercatorazimuthcenter" && given["azimuth"] == 90:
		d.method = swissOblique
	}
	flatCone := (d.method == lambertConic || d.method == albers) && d.lat1+d.lat2 == 0
	return d, d.method != unprojected && d.datum.a > 0 && !flatCone
}

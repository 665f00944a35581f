package ontology

import (
	"slices"
	"strings"

	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/reasoner/internal/triples"
)

// A role is what a property does for a place.
type role uint8

const (
	relates role = iota + 1
	identifies
	// The ways to a geometry, best first. The object is a node or a literal.
	hasDefaultGeometry
	hasGeometry
	hasLabelPoint
	// The ways in which a node gives its own geometry.
	serialises
	hasLatitude
	hasLongitude
	listsPolygon // as "latitude longitude …"
	listsLine
	listsBox
	// The names, best first.
	prefersLabel
	labels
	titles
)

// A meaning is one thing that a property says.
type meaning struct {
	role role
	// relation is the phrase of the role relates.
	relation string
	// inverse says that it holds from the object to the subject.
	inverse bool
}

const (
	osRelations = "http://data.ordnancesurvey.co.uk/ontology/spatialrelations/"
	osGeometry  = "http://data.ordnancesurvey.co.uk/ontology/geometry/"
	geoNames    = "http://www.geonames.org/ontology#"
	wikidata    = "http://www.wikidata.org/prop/direct/"
	schema      = "http://schema.org/"
	neoSpatial  = "http://geovocab.org/spatial#"
	neoGeometry = "http://geovocab.org/geometry#"
	wgs84       = "http://www.w3.org/2003/01/geo/wgs84_pos#"
	pellet      = "http://clarkparsia.com/pellet/spatial#"
)

// relationWords lists each vocabulary's relations as name=phrase, or as the
// name alone where that is a phrase already.
var relationWords = map[string]string{
	triples.Geo: "sfEquals sfDisjoint sfIntersects sfTouches sfWithin sfContains sfOverlaps sfCrosses " +
		"ehEquals ehDisjoint ehMeet ehOverlap ehCovers ehCoveredBy ehInside ehContains " +
		"rcc8eq rcc8dc rcc8ec rcc8po rcc8tpp rcc8ntpp rcc8tppi rcc8ntppi",
	osRelations: "within contains touches disjoint equals partiallyOverlaps containedBy",
	geoNames: "parentFeature=within parentCountry=within parentADM1=within parentADM2=within parentADM3=within parentADM4=within " +
		"neighbour=touches",
	wikidata: "P131=within P150=contains P47=touches",
	schema: "containedInPlace=within containedIn=within containsPlace=contains geoWithin=sfWithin geoContains=sfContains " +
		"geoCoveredBy=coveredBy geoCovers=covers geoTouches=sfTouches geoOverlaps=sfOverlaps geoCrosses=sfCrosses " +
		"geoDisjoint=sfDisjoint geoEquals=sfEquals geoIntersects=sfIntersects",
	neoSpatial: "C DC DR EC EQ NTPP NTPPi O P PO PP PPi Pi TPP TPPi",
	pellet: "disconnectedFrom=DC externallyConnectedTo=EC partiallyOverlaps=PO equalsTo=EQ tangentialProperPartOf=TPP " +
		"nonTangentialProperPartOf=NTPP hasTangentialProperPart=TPPi hasNonTangentialProperPart=NTPPi identicalTo=samePositionAs " +
		"northOf northEastOf eastOf southEastOf southOf southWestOf westOf northWestOf",
}

var roleIRIs = map[role][]string{
	identifies:         {triples.OWL + "sameAs"},
	hasDefaultGeometry: {triples.Geo + "hasDefaultGeometry", triples.Geo + "defaultGeometry", osGeometry + "extent"},
	hasGeometry:        {triples.Geo + "hasGeometry", neoGeometry + "geometry", schema + "geo", "http://www.w3.org/ns/locn#geometry"},
	hasLabelPoint:      {triples.Geo + "hasCentroid", wikidata + "P625", wgs84 + "location", wgs84 + "geometry", "http://www.w3.org/ns/dcat#centroid"},
	serialises: {
		triples.Geo + "asWKT", triples.Geo + "asGML", triples.Geo + "asGeoJSON", triples.Geo + "asKML", triples.Geo + "hasSerialization",
		osGeometry + "asGML", neoGeometry + "asWKT",
	},
	hasLatitude:  {wgs84 + "lat", schema + "latitude"},
	hasLongitude: {wgs84 + "long", schema + "longitude"},
	listsPolygon: {schema + "polygon"},
	listsLine:    {schema + "line"},
	listsBox:     {schema + "box"},
	prefersLabel: {"http://www.w3.org/2004/02/skos/core#prefLabel", geoNames + "name"},
	labels:       {triples.RDFS + "label", schema + "name"},
	titles:       {"http://xmlns.com/foaf/0.1/name", "http://purl.org/dc/terms/title", "http://purl.org/dc/elements/1.1/title"},
}

// placeClasses make their members places even if nothing spatial is said of them.
var placeClasses = []string{triples.Geo + "Feature", geoNames + "Feature", neoSpatial + "Feature", pellet + "Region", schema + "Place"}

var builtIn = func() map[string]meaning {
	all := map[string]meaning{}
	for space, words := range relationWords {
		for word := range strings.FieldsSeq(words) {
			name, phrase, renamed := strings.Cut(word, "=")
			if !renamed {
				phrase = name
			}
			all[space+name] = meaning{role: relates, relation: phrase}
		}
	}
	for role, iris := range roleIRIs {
		for _, iri := range iris {
			all[iri] = meaning{role: role}
		}
	}
	return all
}()

// canonical undoes the move of schema.org and GeoNames to HTTPS.
func canonical(iri string) string {
	if strings.HasPrefix(iri, "https://schema.org/") || strings.HasPrefix(iri, "https://www.geonames.org/ontology#") {
		return "http" + iri[len("https"):]
	}
	return iri
}

func known(iri string) (meaning, bool) {
	if strings.HasPrefix(iri, triples.Plain) {
		phrase := triples.LocalName(iri)
		if len(phrase) > 200 {
			return meaning{}, false
		}
		_, err := calculus.Parse(phrase)
		return meaning{role: relates, relation: phrase}, err == nil
	}
	m, ok := builtIn[canonical(iri)]
	return m, ok
}

// Relation returns the phrase that a property of a known vocabulary stands for.
func Relation(iri string) (phrase string, ok bool) {
	if m, ok := known(iri); ok && m.role == relates {
		return m.relation, true
	}
	return "", false
}

// A lexicon holds the meanings of the properties of a graph.
type lexicon map[triples.Term][]meaning

// newLexicon passes the known meanings down to the properties that the axioms
// derive from them. A known property keeps its own meaning alone.
func newLexicon(graphs [][]triples.Triple) lexicon {
	type heir struct {
		property triples.Term
		inverse  bool
	}
	l, heirs := lexicon{}, map[triples.Term][]heir{}
	fixed := map[triples.Term]bool{}
	var queue []triples.Term
	meet := func(property triples.Term) {
		if _, met := fixed[property]; !met {
			m, ok := known(property.Value)
			if fixed[property] = ok; ok {
				l[property], queue = []meaning{m}, append(queue, property)
			}
		}
	}
	for _, graph := range graphs {
		for _, t := range graph {
			meet(t.Predicate)
			switch axiom := t.Predicate.Value; axiom {
			case triples.OWL + "equivalentProperty", triples.OWL + "inverseOf":
				heirs[t.Subject] = append(heirs[t.Subject], heir{t.Object, axiom == triples.OWL+"inverseOf"})
				fallthrough
			case triples.RDFS + "subPropertyOf":
				heirs[t.Object] = append(heirs[t.Object], heir{t.Subject, axiom == triples.OWL+"inverseOf"})
				meet(t.Subject)
				meet(t.Object)
			}
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, h := range heirs[queue[0]] {
			for _, m := range l[queue[0]] {
				if m.inverse = m.inverse != h.inverse; !fixed[h.property] && !slices.Contains(l[h.property], m) {
					l[h.property], queue = append(l[h.property], m), append(queue, h.property)
				}
			}
		}
	}
	return l
}

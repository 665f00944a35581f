package proof

import (
	"maps"

	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/reasoner/internal/sorting"
	"github.com/merestone/merestone/reasoner/internal/topology"
)

// A Step either brings in a claim or draws a conclusion.
type Step struct {
	// Premise is the position of the claim that is brought in, or -1.
	Premise int
	// A conclusion is what follows for A and B.
	A, B  int32
	Label Label
}

// Narrate orders claims into an argument about a and b, and returns what it
// shows of that pair. It joins chains end to end and lays parallel ones side by
// side. Claims that are knotted beyond that, so that only trying every case
// would show more, come last with no conclusion. thin tells points and lines.
func Narrate(claims []Claim, a, b int32, thin func(int32) bool) ([]Step, Label) {
	n := narrator{thin: thin, rank: map[int32]int{a: 0}, links: map[int32]map[int32]*link{}}
	var queue []int32
	for _, c := range claims {
		for _, node := range [2]int32{c.A, c.B} {
			if _, ok := n.rank[node]; !ok && node != b {
				n.rank[node], queue = len(n.rank), append(queue, node)
			}
		}
	}
	n.rank[b] = len(n.rank)
	for i, c := range claims {
		l := &link{from: c.A, to: c.B, label: Unknown, untold: []int{i}}
		*l.label.In(c.Calculus) = c.Set
		n.add(l)
	}
	for ; len(queue) > 0; queue = queue[1:] {
		if via := queue[0]; via != a && via != b && len(n.links[via]) == 2 {
			queue = append(queue, n.bypass(via)...)
		}
	}
	shown := Unknown
	if l := n.links[a][b]; l != nil {
		n.tell(l)
		shown = l.seenFrom(a)
	}
	for i := range claims {
		if !n.told[i] {
			n.steps = append(n.steps, Step{Premise: i})
		}
	}
	return n.steps, shown
}

type narrator struct {
	thin  func(int32) bool
	rank  map[int32]int
	links map[int32]map[int32]*link
	steps []Step
	told  map[int]bool
}

// A link is what is known so far of one pair.
type link struct {
	from, to int32
	label    Label
	// untold are the claims behind it that no step has brought in yet, and
	// joined is set if it is news that several things hold of the pair at once.
	untold []int
	joined bool
}

func (l *link) seenFrom(n int32) Label {
	label := l.label
	for i, c := range Calculi {
		if n != l.from {
			label[i] = c.Converse(label[i])
		}
	}
	return label
}

func (n *narrator) add(l *link) {
	if other := n.links[l.from][l.to]; other != nil {
		for i, s := range other.seenFrom(l.from) {
			l.label[i] &= s
		}
		l.untold, l.joined = append(other.untold, l.untold...), true
	}
	if !n.thin(l.from) && !n.thin(l.to) {
		l.label = l.label.Tighten()
	}
	for _, ends := range [2][2]int32{{l.from, l.to}, {l.to, l.from}} {
		if n.links[ends[0]] == nil {
			n.links[ends[0]] = map[int32]*link{}
		}
		n.links[ends[0]][ends[1]] = l
	}
}

func (n *narrator) tell(l *link) {
	if n.told == nil {
		n.told = map[int]bool{}
	}
	for _, i := range l.untold {
		n.steps, n.told[i] = append(n.steps, Step{Premise: i}), true
	}
	if l.joined {
		n.steps = append(n.steps, Step{-1, l.from, l.to, l.label})
	}
	l.untold, l.joined = nil, false
}

// bypass replaces the two links of a node by their composition, and returns the
// nodes at its ends.
func (n *narrator) bypass(via int32) []int32 {
	ends := sorting.Collect(maps.Keys(n.links[via]), func(p, q int32) int { return n.rank[p] - n.rank[q] })
	from, to := ends[0], ends[1]
	n.tell(n.links[via][from])
	n.tell(n.links[via][to])
	first, second := n.links[via][from].seenFrom(from), n.links[via][to].seenFrom(via)
	delete(n.links, via)
	delete(n.links[from], via)
	delete(n.links[to], via)

	l := &link{from: from, to: to}
	for i, c := range Calculi {
		l.label[i] = c.Compose(first[i], second[i])
	}
	if n.thin(from) || n.thin(via) || n.thin(to) {
		l.label[0] = topology.Blur(calculus.RCC8.Compose(topology.Blur(first[0]), topology.Blur(second[0])))
	}
	n.steps = append(n.steps, Step{-1, from, to, l.label})
	n.add(l)
	return ends
}

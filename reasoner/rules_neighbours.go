package reasoner

import "slices"

// A neighbourhood tells where to look for what a place is certain to meet.
type neighbourhood struct {
	// contacts are the places whose shapes meet its own, or nearly do.
	contacts []int32
	// complete is set if inference can add no other.
	complete bool
}

// neighbours finds neighbourhoods, with indexes that it makes when they are needed.
type neighbours struct {
	scene    *Scene
	contacts [][]int32 // by place
	// inferred has the places that some place without a shape is certain to meet. It
	// is worth making only once many have been asked about since the last change.
	inferred map[int32]bool
	asked    int
}

func (x *neighbours) of(n int32) (near neighbourhood) {
	s := x.scene
	if x.contacts == nil {
		x.indexContacts()
	}
	if int(n) < len(x.contacts) {
		near.contacts = x.contacts[n]
	}
	const many = 256
	if x.asked++; x.asked == many && !s.engine.Grounded() {
		x.indexInferred(many / 8)
	}
	near.complete = s.engine.Grounded() || x.inferred != nil && !x.inferred[n] && s.places[n].shape != nil
	return near
}

func (x *neighbours) indexContacts() {
	s := x.scene
	counts, all := make([]int32, len(s.places)), make([]int32, 2*len(s.contacts))
	for p := range s.contacts {
		counts[p[0]]++
		counts[p[1]]++
	}
	x.contacts = make([][]int32, len(s.places))
	for n, count := range counts {
		x.contacts[n], all = all[:0:count], all[count:]
	}
	for p := range s.contacts {
		x.contacts[p[0]], x.contacts[p[1]] = append(x.contacts[p[0]], p[1]), append(x.contacts[p[1]], p[0])
	}
}

// indexInferred gives up if more than a few places have no shape.
func (x *neighbours) indexInferred(few int) {
	var shapeless []int32
	for n := range x.scene.places {
		if p := &x.scene.places[n]; p.visible() && p.shape == nil {
			if shapeless = append(shapeless, int32(n)); len(shapeless) > few {
				return
			}
		}
	}
	x.inferred = map[int32]bool{}
	for _, n := range shapeless {
		for _, c := range x.scene.connections(n) {
			x.inferred[c.place] = true
		}
	}
}

// forgetInferred must follow any change to the scene.
func (x *neighbours) forgetInferred() { x.inferred, x.asked = nil, 0 }

// remeasured must follow the coming or going of a pair's contact.
func (x *neighbours) remeasured(p pair) {
	if x.contacts == nil {
		return
	}
	x.contacts = append(x.contacts, make([][]int32, len(x.scene.places)-len(x.contacts))...)
	_, meets := x.scene.contacts[p]
	for i, n := range p {
		if at := slices.Index(x.contacts[n], p[1-i]); at < 0 && meets {
			x.contacts[n] = append(x.contacts[n], p[1-i])
		} else if at >= 0 && !meets {
			x.contacts[n] = slices.Delete(x.contacts[n], at, at+1)
		}
	}
}

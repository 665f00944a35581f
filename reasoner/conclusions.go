package reasoner

// conclusions are the facts that a rule or another calculus has concluded. They
// are treated like statements, so they are judged and feed inference.
type conclusions struct {
	// derived is by negated tag, from 1.
	derived      []conclusion
	spareDerived []int32
}

type conclusion struct {
	statement
	// rule is the label of the rule that concluded it. If there is none, it
	// follows from the premises, which stand for it in evidence.
	rule     string
	premises []premise
}

// conclude adds a fact and returns its tag. Its findings come with the next
// [Scene.propagate]. A rebuild drops every conclusion.
func (s *Scene) conclude(a, b int32, w *wording, rule string) int32 {
	tag := -int32(len(s.derived))
	if last := len(s.spareDerived) - 1; last >= 0 {
		tag, s.spareDerived = s.spareDerived[last], s.spareDerived[:last]
	} else {
		s.derived = append(s.derived, conclusion{})
	}
	s.derived[-tag] = conclusion{statement: statement{wording: w}, rule: rule}
	s.attach(tag, a, b)
	s.seat(tag)
	return tag
}

// withdraw takes a conclusion back. It must be done before its places go.
func (s *Scene) withdraw(tag int32) {
	s.detach(tag)
	s.derived[-tag], s.spareDerived = conclusion{}, append(s.spareDerived, tag)
}

package reasoner

import (
	"errors"
	"fmt"
	"strings"

	"github.com/merestone/merestone/reasoner/calculus"
)

func (s *Scene) addStatement(e Edit) ([]Edit, error) {
	references := [2]string{strings.TrimSpace(e.Subject), strings.TrimSpace(e.Object)}
	for i, reference := range references {
		if reference == "" {
			return nil, errors.New("a statement needs a subject and an object")
		}
		if n, _ := s.lookup(reference); n >= 0 {
			references[i] = s.places[n].id
		}
	}
	w, err := s.wordingOf(strings.TrimSpace(e.Relation))
	if err != nil {
		return nil, err
	}
	number := int32(len(s.statements))
	s.statements = append(s.statements, statement{subject: references[0], object: references[1], wording: w, layer: s.layerFor(e.Layer), removed: true})
	if e.Quote != "" {
		s.quotes[number] = e.Quote
	}
	s.toggleStatement(number, false)
	return []Edit{{Op: OpRemoveStatement, Statement: int(number)}}, nil
}

// numbered returns the tag of the statement that an edit refers to.
func (s *Scene) numbered(e Edit) (int32, error) {
	if e.Statement <= 0 || e.Statement >= len(s.statements) || !s.statements[e.Statement].live() {
		return 0, fmt.Errorf("there is no statement number %d", e.Statement)
	}
	return int32(e.Statement), nil
}

func (s *Scene) replaceStatement(e Edit) ([]Edit, error) {
	tag, err := s.numbered(e)
	if err != nil {
		return nil, err
	}
	w, err := s.wordingOf(strings.TrimSpace(e.Relation))
	if err != nil {
		return nil, err
	}
	undo := Edit{Op: OpReplaceStatement, Statement: e.Statement, Relation: s.statements[tag].wording.text}
	s.unseat(tag)
	s.statements[tag].wording = w
	s.seat(tag)
	return []Edit{undo}, nil
}

func (s *Scene) removeStatement(e Edit) ([]Edit, error) {
	if e.Statement != 0 {
		tag, err := s.numbered(e)
		if err != nil {
			return nil, err
		}
		return s.enact(&memento{remove: true, statements: []int32{tag}}), nil
	}
	r, err := calculus.Parse(e.Relation)
	if err != nil {
		return nil, err
	}
	a, b, err := s.findBoth(e.Subject, e.Object)
	if err != nil {
		return nil, err
	}
	m := &memento{remove: true}
	for _, tag := range s.between(a, b) {
		if st := s.statement(tag); tag > 0 && st.wording.Calculus == r.Calculus && st.from(a) == r.Set {
			m.statements = append(m.statements, tag)
		}
	}
	if len(m.statements) == 0 {
		return nil, fmt.Errorf("it is not stated that %s", s.say(a, r.Calculus.Phrase(r.Set), b))
	}
	return s.enact(m), nil
}

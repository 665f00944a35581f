package reasoner

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/merestone/merestone/reasoner/internal/format"
	"github.com/merestone/merestone/reasoner/internal/format/crs"
	"github.com/merestone/merestone/reasoner/internal/format/files"
	"github.com/merestone/merestone/reasoner/internal/format/project"
)

// project returns the scene's source, less what was removed.
func (s *Scene) project() *project.Project {
	p := &project.Project{Tolerance: s.tolerance, Exceptions: s.exceptions, Statements: make([]project.Statement, 0, s.statementCount)}
	index := map[*layer]int{}
	for l := range s.liveLayers() {
		index[l], p.Layers = len(p.Layers), append(p.Layers, l.saved())
	}
	for number, st := range s.liveStatements() {
		said := format.Statement{Subject: st.subject, Relation: st.wording.text, Object: st.object, Line: int(st.line)}
		p.Statements = append(p.Statements, project.Statement{Statement: said, Layer: index[st.layer], Quote: s.quotes[number]})
	}
	s.saveRules(p)
	return p
}

func (l *layer) saved() project.Layer {
	out := project.Layer{Name: l.name, Trust: l.trust, Hidden: l.hidden, Points: l.points, Loaded: l.read != nil}
	if l.system != nil {
		out.CRS = l.system.ID
	}
	if d := l.read; d != nil && len(d.Triples) > 0 {
		out.Triples, out.Prefixes, out.Options, out.Notices = d.Triples, d.Prefixes, d.Options, d.Notices[:d.SyntaxNotices]
	} else if d != nil {
		out.Notices = d.Notices
	}
	for _, f := range l.features {
		// Triples would bring a removed place back, if nothing said otherwise.
		if f.removed && out.Triples == nil {
			continue
		}
		p := project.Place{Feature: f.Feature, Edited: f.edited, Removed: f.removed}
		if f.Geometry != nil && f.system.ID != out.CRS {
			p.CRS = f.system.ID
		}
		out.Places = append(out.Places, p)
	}
	return out
}

// An openedProject has the name of its file, for errors.
type openedProject struct {
	*project.Project
	file string
}

// takeProject reads the project among some files, if there is one, and returns
// the others.
func takeProject(all []File) (p *openedProject, rest []File, err error) {
	for _, f := range all {
		if !project.Is(f.Data) && !strings.HasSuffix(strings.ToLower(f.Name), ".merestone") {
			rest = append(rest, f)
			continue
		}
		if p != nil {
			return nil, nil, &format.Error{File: f.Name, Message: "only one project can be open at a time, and " + p.file + " is one too"}
		}
		p = &openedProject{file: f.Name}
		if p.Project, err = project.Read(f.Data); err != nil {
			return nil, nil, p.blame(err)
		}
	}
	return p, rest, nil
}

func (p *openedProject) blame(err error) error {
	e := *format.AsError(err)
	e.File = p.file
	return &e
}

// restore fills a new source from a project, which may be nil.
func (s *Scene) restore(p *openedProject) (err error) {
	if p == nil {
		return nil
	}
	defer func() {
		if err != nil {
			err = p.blame(err)
		}
	}()
	if _, err := s.setTolerance(Edit{Tolerance: p.Tolerance}); err != nil {
		return err
	}
	maps.Copy(s.exceptions, p.Exceptions)
	var read []*format.Dataset
	for _, saved := range p.Layers {
		l := s.addLayer(saved.Name)
		if err := l.restore(saved); err != nil {
			return format.Within(saved.Name, err)
		}
		if l.read != nil {
			read = append(read, l.read)
		}
	}
	// The project has what its RDF files say already, so they count as linked.
	linked, err := files.Link(read)
	if err != nil {
		return err
	}
	for _, l := range s.layers {
		if l.read != nil {
			l.linked, linked = linked[0], linked[1:]
		}
	}
	s.statements = slices.Grow(s.statements, len(p.Statements))
	for _, st := range p.Statements {
		w, err := s.wordingOf(st.Relation)
		if err != nil {
			return err
		}
		if st.Quote != "" {
			s.quotes[int32(len(s.statements))] = st.Quote
		}
		s.statements = append(s.statements, statement{subject: st.Subject, object: st.Object, wording: w, layer: s.layers[st.Layer], line: int32(st.Line)})
	}
	return s.restoreRules(p.Project)
}

func (l *layer) restore(saved project.Layer) error {
	l.trust, l.hidden, l.points = saved.Trust, saved.Hidden, saved.Points
	systems := map[string]*crs.System{}
	lookup := func(id string) (err error) {
		if systems[id] == nil {
			systems[id], err = crs.Lookup(id)
		}
		return err
	}
	if err := lookup(saved.CRS); err != nil {
		return err
	}
	if saved.CRS != "" {
		l.system = systems[saved.CRS]
	}
	for _, p := range saved.Places {
		id := cmp.Or(p.CRS, saved.CRS)
		if err := lookup(id); err != nil {
			return err
		}
		l.features = append(l.features, &feature{Feature: p.Feature, layer: l, system: systems[id], edited: p.Edited, removed: p.Removed})
	}
	if saved.Loaded || saved.Triples != nil {
		l.read = &format.Dataset{File: l.name, Options: saved.Options, Notices: saved.Notices, Triples: saved.Triples, Prefixes: saved.Prefixes}
	}
	if saved.Triples != nil {
		return files.Interpret(l.read)
	}
	return nil
}

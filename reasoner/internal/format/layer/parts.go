package layer

import (
	"maps"
	"slices"
	"strings"

	"github.com/merestone/merestone/reasoner/internal/format"
	"github.com/merestone/merestone/reasoner/internal/format/crs"
)

// A Part is one of the layers of a file that can hold several.
type Part struct {
	Name, CRS string
	Layer
}

// Choose returns the names that Options.Layer selects: one, or by default all.
func Choose(names []string, o format.Options) ([]string, error) {
	if o.Layer == "" {
		return names, nil
	}
	i, err := Find(names, o.Layer)
	if err != nil || i == none {
		return nil, format.Errorf(0, "there is no layer %q: the layers are %s", o.Layer, format.Quote(strings.Join(names, ", ")))
	}
	return names[i : i+1], nil
}

// BuildParts adds the places of the chosen parts to d. names lists all that
// could have been chosen.
//
// Each part has columns, and so ids, of its own. Where there are several, a
// part's name is the class of its places that have no other, and goes before
// an id that an earlier part has used.
func BuildParts(d *format.Dataset, parts []*Part, names []string) (err error) {
	if len(parts) == 1 {
		d.CRS = parts[0].CRS
		err = parts[0].Build(d)
	} else {
		err = buildSeveral(d, parts)
	}
	if d.Preview != nil && len(names) > 1 {
		d.Preview.Layers = names
	}
	return err
}

func buildSeveral(d *format.Dataset, parts []*Part) error {
	if err := shareSystem(d, parts); err != nil {
		return err
	}
	taken := map[string]bool{}
	var clashes format.Tally
	for _, p := range parts {
		for i := range p.Records {
			p.Records[i].Class = p.Name
		}
		own := &format.Dataset{File: p.Name + ".layer", Options: p.applicable(d.Options, parts)}
		err := p.Build(own)
		if d.Preview == nil || err != nil {
			d.Preview = own.Preview
			d.Preview.Used = d.Options
		}
		if err != nil {
			return err
		}
		renamed := map[string]string{}
		for i := range own.Features {
			f := &own.Features[i]
			for id := f.ID; taken[f.ID]; renamed[id] = f.ID {
				clashes.Add(f.Line, "an earlier layer has the id %s too, so that of %q is known as %s", format.Quote(f.ID), p.Name, format.Quote(p.Name+"/"+f.ID))
				f.ID, f.Synthetic = p.Name+"/"+f.ID, true
			}
			taken[f.ID] = true
		}
		for i, s := range own.Statements {
			if id, ok := renamed[s.Subject]; ok {
				own.Statements[i].Subject = id
			}
			// A parent lies in another layer, but a neighbour in the same one.
			if id, ok := renamed[s.Object]; ok && s.Relation == "touches" {
				own.Statements[i].Object = id
			}
		}
		d.Features, d.Statements = append(d.Features, own.Features...), append(d.Statements, own.Statements...)
		for _, n := range own.Notices {
			d.Notef(n.Line, "%s: %s", p.Name, n.Message)
		}
	}
	clashes.Report(d)
	return nil
}

// applicable leaves out the options for columns that only other parts have.
func (p *Part) applicable(o format.Options, all []*Part) format.Options {
	elsewhere := func(name string) bool {
		has := func(p *Part) bool { _, err := Find(p.Columns, name); return err == nil }
		return !has(p) && slices.ContainsFunc(all, has)
	}
	for _, name := range []*string{&o.ID, &o.Name, &o.Class} {
		if elsewhere(*name) {
			*name = ""
		}
	}
	o.Relations = maps.Clone(o.Relations)
	maps.DeleteFunc(o.Relations, func(name, _ string) bool { return elsewhere(name) })
	return o
}

// shareSystem puts the parts in longitude and latitude, unless they agree.
func shareSystem(d *format.Dataset, parts []*Part) error {
	if d.Options.CRS != "" || len(parts) == 0 {
		return nil
	}
	systems := make([]*crs.System, len(parts))
	for i, p := range parts {
		var err error
		if systems[i], err = crs.Lookup(p.CRS); err != nil {
			return format.Errorf(0, "%s: %v", p.Name, err)
		}
	}
	if !slices.ContainsFunc(systems, func(s *crs.System) bool { return !s.Same(systems[0]) }) {
		d.CRS = parts[0].CRS
		return nil
	}
	for i, p := range parts {
		if !systems[i].Known {
			return format.Errorf(0, "the layer %q is in %s, which cannot be converted to the system of the others: choose one layer", p.Name, systems[i].Name)
		}
		for k := range p.Records {
			p.Records[k].Geometry = systems[i].ToLonLat(p.Records[k].Geometry)
		}
	}
	return nil
}

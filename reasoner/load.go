package reasoner

import (
	"context"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/merestone/merestone/reasoner/internal/format"
	"github.com/merestone/merestone/reasoner/internal/format/files"
)

// A File is something to load: a map layer, a table, RDF, rules or a project.
type File struct {
	// Name names the layer. Its extension helps to tell the format.
	Name    string
	Data    []byte
	Options LoadOptions
	// Rules marks a rule file whose name does not end in ".swsrl".
	Rules bool
}

// MaxFileSize is the most bytes that a file may have.
const MaxFileSize = format.MaxSize

func (f File) isRules() bool { return f.Rules || strings.EqualFold(path.Ext(f.Name), ".swsrl") }

// LoadOptions say how to read a file where guessing would not do.
type LoadOptions = format.Options

// A FileError says why a file cannot be read, and where.
type FileError = format.Error

// Load adds files to the scene, each as a layer: all of them, or with an error
// none. Places with the same id are joined, and so are the loose files of a
// shapefile. A project takes the place of all that the scene held.
func (s *Scene) Load(ctx context.Context, files ...File) (Delta, error) {
	return s.load(ctx, files, false)
}

// Replace is like [Scene.Clear] and then [Scene.Load], except that after an
// error the scene is as it was.
func (s *Scene) Replace(ctx context.Context, files ...File) (Delta, error) {
	return s.load(ctx, files, true)
}

func (s *Scene) load(ctx context.Context, all []File, replace bool) (Delta, error) {
	for _, f := range all {
		if err := format.CheckSize(f.Name, int64(len(f.Data))); err != nil {
			return Delta{}, err
		}
	}
	saved, all, err := takeProject(bundleShapefiles(all))
	if err != nil {
		return Delta{}, err
	}
	replace = replace || saved != nil
	var datasets []*format.Dataset
	var ruleFiles []File
	for i, f := range all {
		if err := s.tick(ctx, "reading "+f.Name, i, len(all), 1); err != nil {
			return Delta{}, err
		}
		if f.isRules() {
			ruleFiles = append(ruleFiles, f)
			continue
		}
		d, err := files.Read(f.Name, f.Data, f.Options)
		if err != nil {
			return Delta{}, err
		}
		datasets = append(datasets, d)
	}

	before, rulesBefore, notices := s.source, s.rules, s.notices
	before.quotes = maps.Clone(s.quotes)
	if replace {
		s.source, s.rules, notices = newSource(s.tolerance), ruleState{}, nil
	}
	err = s.restore(saved)
	added := &memento{remove: true}
	for _, d := range datasets {
		l := s.addLayer(d.File)
		l.read, added.layers = d, append(added.layers, l)
	}
	var undo []Edit
	if err == nil {
		undo, err = s.loadRules(ruleFiles)
	}
	if err == nil {
		err = s.rebuild(ctx)
	}
	if err != nil {
		if !replace {
			s.revert(undo)
			rulesBefore = s.rules
		}
		s.source, s.rules = before, rulesBefore
		s.mustRebuild()
		s.discardDelta()
		return Delta{}, err
	}
	if replace {
		undo = nil
	} else if len(added.layers) > 0 {
		undo = slices.Insert(undo, 0, s.ticket(added))
	}
	return s.delta(undo, notices), nil
}

package reasoner

import (
	"path"
	"slices"
	"strings"

	"github.com/merestone/merestone/reasoner/internal/format"
	"github.com/merestone/merestone/reasoner/internal/format/files"
	"github.com/merestone/merestone/reasoner/internal/format/project"
)

// A Preview shows the columns and first rows of a file, and what they would be
// taken to mean. RDF and projects have no columns.
type Preview = format.Preview

// PreviewFile shows how [Scene.Load] would read a file. If the columns are found
// but the file cannot be loaded as the options say, that is the preview's
// Problem rather than an error, so that the user can choose other options.
// A .shp file needs those that belong beside it.
func PreviewFile(f File, beside ...File) (Preview, error) {
	f = bundleShapefiles(append([]File{f}, beside...))[0]
	p := Preview{Used: f.Options}
	if !f.isRules() && !project.Is(f.Data) {
		switch d, err := files.Read(f.Name, f.Data, f.Options); {
		case err == nil:
			if d.Preview != nil {
				p = *d.Preview
			}
			p.Format = d.Format
		case format.AsError(err).Preview == nil:
			return p, err
		default:
			p = *format.AsError(err).Preview
			p.Problem = err.Error()
		}
	}
	p.Columns, p.Rows = append([]string{}, p.Columns...), append([][]string{}, p.Rows...)
	return p, nil
}

// bundleShapefiles joins each .shp file with those that belong beside it.
func bundleShapefiles(all []File) (bundled []File) {
	base := func(f File) string {
		name := strings.TrimSuffix(strings.ToLower(f.Name), ".xml")
		return strings.TrimSuffix(name, path.Ext(name))
	}
	isShapes := func(f File) bool { return strings.EqualFold(path.Ext(f.Name), ".shp") }
	for _, f := range all {
		if files.IsSidecar(f.Name) && slices.ContainsFunc(all, func(g File) bool { return isShapes(g) && base(g) == base(f) }) {
			continue
		}
		if isShapes(f) {
			members := map[string][]byte{f.Name: f.Data}
			for _, g := range all {
				if files.IsSidecar(g.Name) && base(g) == base(f) {
					members[g.Name] = g.Data
				}
			}
			f.Data = files.Pack(members)
		}
		bundled = append(bundled, f)
	}
	return bundled
}

//go:build js && wasm

package main

import "github.com/merestone/merestone/reasoner"

func init() {
	method("preview", preview)
	method("export", func(s *reasoner.Scene, r *request, o reasoner.ExportOptions) ([]byte, error) {
		return s.Export(r, o)
	})
	method("extract", func(s *reasoner.Scene, _ *request, p struct{ Text, Subject string }) ([]reasoner.Extracted, error) {
		return s.Extract(p.Text, p.Subject), nil
	})
}

func preview(_ *reasoner.Scene, r *request, f reasoner.File) (_ reasoner.Preview, err error) {
	if f.Data, err = r.attachment(0); err != nil {
		return reasoner.Preview{}, err
	}
	return reasoner.PreviewFile(f)
}

package reasoner

import "context"

// Diagnose names the likely causes of the findings.
func (s *Scene) Diagnose(ctx context.Context) (Diagnosis, error) {
	d := Diagnosis{[]Suspect{}, []Group{}}
	for _, f := range s.Findings() {
		d.Groups = append(d.Groups, Group{Cause: "statement", Text: f.Message, Findings: []string{f.ID}})
	}
	return d, ctx.Err()
}

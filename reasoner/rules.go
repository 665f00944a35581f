package reasoner

import (
	"context"
	"errors"
)

// ruleState is the scene's rule files and their engine. The zero value has none.
type ruleState struct{}

var errNoRules = errors.New("this build cannot run rules")

// loadRules adds rule files, and returns the edits that take that back, also
// after an error.
func (s *Scene) loadRules(files []File) (undo []Edit, err error) {
	if len(files) > 0 {
		return nil, errNoRules
	}
	return nil, nil
}

// editRules makes an [OpSetRules] or [OpSwitchRule], or with an error changes
// nothing. It returns the edits that take it back.
func (s *Scene) editRules(Edit) ([]Edit, error) { return nil, errNoRules }

// runRules brings the rules' conclusions and findings up to date. It is called
// after every load and edit, once the spatial reasoning is done.
func (s *Scene) runRules(context.Context, news) error { return nil }

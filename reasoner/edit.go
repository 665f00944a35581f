package reasoner

import "encoding/json"

// An Op is a kind of edit.
type Op string

// The kinds of edit, each with the fields of [Edit] that it reads. Those in
// brackets may be left out.
const (
	// OpSetGeometry (ID, Geometry, [Points]) moves a place, outlines one that
	// had no outline, or with a nil Geometry takes the outline away.
	OpSetGeometry Op = "setGeometry"
	// OpAddPlace ([ID], [Name], [Classes], [Properties], [Geometry], [Layer]).
	// Without an ID, one is made up and returned in the delta's Touched.
	OpAddPlace Op = "addPlace"
	// OpUpdatePlace (ID, Name, Classes, Properties) replaces all three.
	OpUpdatePlace Op = "updatePlace"
	// OpRemovePlace (ID) removes the statements about the place too.
	OpRemovePlace Op = "removePlace"

	// OpAddStatement (Subject, Relation, Object, [Quote]). A subject or object
	// that is no id and no unique name becomes a place without an outline.
	OpAddStatement Op = "addStatement"
	// OpReplaceStatement (Statement, Relation) keeps its file and line.
	OpReplaceStatement Op = "replaceStatement"
	// OpRemoveStatement (Statement), or (Subject, Relation, Object).
	OpRemoveStatement Op = "removeStatement"

	// OpSetTolerance (Tolerance), in metres.
	OpSetTolerance Op = "setTolerance"
	// OpSetLayer (Layer, [Trust], [Points], [Hidden]).
	OpSetLayer Op = "setLayer"
	// OpRemoveLayer (Layer).
	OpRemoveLayer Op = "removeLayer"

	// OpAccept (ID, [Note]) makes the finding with that id an exception, and
	// OpReopen (ID) ends that.
	OpAccept Op = "accept"
	OpReopen Op = "reopen"

	// OpSetRules (Name, Text) sets a rule file; an empty Text removes it.
	OpSetRules Op = "setRules"
	// OpSwitchRule (Name, On) turns the rule with that label on or off.
	OpSwitchRule Op = "switchRule"

	// OpRestore (Ticket) brings back something that was removed. It occurs only
	// in a delta's Undo, and has meaning only in the scene that gave it.
	OpRestore Op = "restore"
)

// An Edit is one change to a scene. Its Op says which other fields count.
type Edit struct {
	Op Op `json:"op"`

	ID         string          `json:"id,omitempty"`
	Name       string          `json:"name,omitempty"`
	Classes    []string        `json:"classes,omitempty"`
	Properties json.RawMessage `json:"properties,omitempty"`
	Geometry   *Geometry       `json:"geometry,omitempty"`

	Statement int    `json:"statement,omitempty"`
	Subject   string `json:"subject,omitempty"`
	Relation  string `json:"relation,omitempty"`
	Object    string `json:"object,omitempty"`
	Quote     string `json:"quote,omitempty"`

	Layer string `json:"layer,omitempty"`
	// Trust weighs a layer's statements in a diagnosis: above 0, and 1 by default.
	Trust float64 `json:"trust,omitempty"`
	// Points is "label" or "point": how a point, or a layer's points, are read.
	Points string `json:"points,omitempty"`
	Hidden *bool  `json:"hidden,omitempty"`

	Tolerance float64 `json:"tolerance,omitempty"`
	Note      string  `json:"note,omitempty"`
	Text      string  `json:"text,omitempty"`
	On        bool    `json:"on,omitempty"`
	Ticket    int     `json:"ticket,omitempty"`
}

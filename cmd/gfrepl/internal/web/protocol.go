package web

import "gfrepl/eval/host"

// The page's side of these types is webpage/src/protocol.ts.

// An Op is what a Request asks for.
type Op string

// The operations. Run, Complete and Document are each answered by one event of type Done.
const (
	Run      Op = "run"      // Text, which messages call Name, in Session
	Stop     Op = "stop"     // the Run that is under way
	Forget   Op = "forget"   // Session and its variables
	Complete Op = "complete" // the word with which Text ends, in Session
	Document Op = "document" // Cells as LaTeX
	Put      Op = "put"      // Data in the file Name
	Remove   Op = "remove"   // the file Name
)

// A Request comes from the page.
type Request struct {
	Op      Op     `json:"op"`
	ID      int    `json:"id"` // which the events that answer it repeat
	Session string `json:"session"`
	Name    string `json:"name"`
	Text    string `json:"text"`
	Script  bool   `json:"script"` // print as a script does: in full, with no remarks
	Cells   []Cell `json:"cells"`
	Data    []byte `json:"-"`
}

// A Cell is some source text, and the LaTeX of what it printed.
type Cell struct {
	Source string `json:"source"`
	LaTeX  string `json:"latex"`
}

// An EventType says what an Event reports.
type EventType string

// The types of event.
const (
	Item     EventType = "item"
	Warning  EventType = "warning"
	Error    EventType = "error"
	Stopped  EventType = "stopped"
	Progress EventType = "progress"
	File     EventType = "file" // a session has written Data to the file Name
	Done     EventType = "done"
)

// An Event goes to the page.
type Event struct {
	Type EventType `json:"type"`
	ID   int       `json:"id"`
	// Text is the whole of an item, message, progress line or document. When a Run is
	// done it is the prompt, and when a completion is, the partial word.
	Text string `json:"text"`

	Kind   host.Kind `json:"kind,omitempty"`
	LaTeX  string    `json:"latex,omitempty"`
	Blocks string    `json:"blocks,omitempty"`
	SVG    string    `json:"svg,omitempty"`

	Message  *host.Message `json:"message,omitempty"`
	Fraction float64       `json:"fraction,omitempty"`
	Words    []string      `json:"words,omitempty"`
	Name     string        `json:"name,omitempty"`
	Data     []byte        `json:"-"`
}

package host

import (
	"gfrepl/eval/display"
	"gfrepl/lang"
)

// A Message is an error or a warning. Its strings have passed through [display.Safe].
type Message struct {
	File       string
	Start, End Position // of the text to mark; zero if it has no place
	Cause      string
	Hint       string // may be empty
	// Text is the whole: the place and cause, the line with a caret under it, the callers and the hint.
	Text string
}

// A Position is a line and a column, counted from 1 in characters.
type Position struct{ Line, Column int }

func newMessage(place lang.Span, cause, hint, text string) Message {
	m := Message{Cause: display.Safe(cause), Hint: display.Safe(hint), Text: display.Safe(text)}
	if place.Source != nil {
		m.File = display.Safe(place.Source.Name)
		m.Start.Line, m.Start.Column = place.Position()
		place.Start = place.End
		m.End.Line, m.End.Column = place.Position()
	}
	return m
}

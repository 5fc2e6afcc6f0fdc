//go:build unix || windows

package editor

import (
	"fmt"
	"strings"
	"unicode/utf16"
)

// This file is for Windows, but builds everywhere so that its tests run everywhere.

// A keyEvent is the console's KEY_EVENT_RECORD.
type keyEvent struct {
	isDown     int32
	repeats    uint16
	virtualKey uint16
	_          uint16 // the scan code
	character  uint16 // in UTF-16
	state      uint32
}

// The bits of a keyEvent's state.
const (
	rightAltDown  = 0x1
	leftAltDown   = 0x2
	rightCtrlDown = 0x4
	leftCtrlDown  = 0x8
	enhancedKey   = 0x100 // not on the numeric keypad
)

// Virtual keys.
const (
	vkAlt    = 0x12
	vkEnd    = 0x23 // followed by Home, Left, Up, Right and Down
	vkDown   = 0x28
	vkDelete = 0x2e
)

// consoleKeys turns key events into what xterm sends for the same keys.
type consoleKeys struct{ highSurrogate rune }

func (c *consoleKeys) bytes(e keyEvent) string {
	var held modifier
	if e.state&(leftAltDown|rightAltDown) != 0 {
		held |= alt
	}
	if e.state&(leftCtrlDown|rightCtrlDown) != 0 {
		held |= ctrl
	}
	var sent string
	switch {
	case e.character != 0 && (e.isDown != 0 || e.virtualKey == vkAlt): // a code typed on the keypad comes as Alt is let go
		sent = c.text(rune(e.character), held)
	case e.isDown == 0, held == alt && e.state&enhancedKey == 0: // the latter is a digit of such a code
	case vkEnd <= e.virtualKey && e.virtualKey <= vkDown:
		sent = fmt.Sprintf("\x1b[1;%d%c", held+1, "FHDACB"[e.virtualKey-vkEnd])
	case e.virtualKey == vkDelete:
		sent = fmt.Sprintf("\x1b[3;%d~", held+1)
	}
	return strings.Repeat(sent, max(int(e.repeats), 1))
}

// text takes Alt for a modifier only with a letter or Backspace. AltGr, which
// comes as Ctrl and Alt, has already done its work in choosing the character.
func (c *consoleKeys) text(r rune, held modifier) string {
	const firstLowSurrogate = 0xdc00
	switch {
	case utf16.IsSurrogate(r) && r < firstLowSurrogate:
		c.highSurrogate = r
		return ""
	case utf16.IsSurrogate(r):
		return string(utf16.DecodeRune(c.highSurrogate, r))
	case held == alt && ('a' <= r && r <= 'z' || r == '\b'):
		return string(escape) + string(r)
	}
	return string(r)
}

//go:build unix || windows

package editor

import (
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"
)

// pause, among the keys of a test, is a wait between two others.
const pause = "<pause>"

// A typist is a terminal that sends each of its keys in a read of its own.
type typist struct {
	keys     []string
	columns  func() int
	clock    time.Time
	raw      bool
	suspends int
	shown    strings.Builder
	failures []string
}

func (t *typist) Read(data []byte) (int, error) {
	for ; len(t.keys) > 0 && t.keys[0] == pause; t.keys = t.keys[1:] {
		t.clock = t.clock.Add(time.Minute)
	}
	if len(t.keys) == 0 {
		return 0, io.EOF
	}
	n := copy(data, t.keys[0])
	t.keys = t.keys[1:]
	return n, nil
}

func (t *typist) enterRawMode() func() { t.raw = true; return func() { t.raw = false } }
func (t *typist) size() (int, int)     { return t.columns(), 24 }

func (t *typist) suspend() {
	if !t.raw {
		t.suspends++
	}
}

func completeFromList(before string) (string, []string) {
	partial := before[strings.LastIndexAny(before, " (\n")+1:]
	words := []string{"m", "matrix", "max", "min", "mindist", "multiplication_table", "中文", "中国", "αβ", "αγ"}
	return partial, slices.DeleteFunc(words, func(word string) bool { return !strings.HasPrefix(word, partial) })
}

func typing(columns int, keys ...string) (*typist, *Editor) {
	t := &typist{keys: keys, columns: func() int { return columns }}
	same := func(text string) string { return text }
	e := &Editor{terminal: t, keyboard: newKeyboard(t), Options: Options{
		Out: &t.shown, PaintPrompt: same, Highlight: same, Complete: completeFromList,
		Failed: func(detail string) { t.failures = append(t.failures, detail) },
	}}
	e.keyboard.now = func() time.Time { return t.clock }
	return t, e
}

// expectLine types keys, given with | between them, and then Enter.
func expectLine(t *testing.T, columns int, history []string, keys, want string) *typist {
	t.Helper()
	typist, e := typing(columns, strings.Split(keys+"|\r", "|")...)
	if got, err := e.Read("GF(16)> ", "   ...> ", history); got != want || err != nil || typist.failures != nil {
		t.Errorf("%q gives %q, %v, not %q %s", keys, got, err, want, typist.failures)
	}
	return typist
}

// The sequences are those of xterm, tmux, screen, rxvt and the Linux console.
func TestSpecialKeys(t *testing.T) {
	for want, sequences := range map[string]string{
		"_ab cd ef": "[H OH [1~ [7~ [1;2H [1;5H [7$ [7^ [7@ [1;5~ O5H", // Home
		"ab cd ef_": "[F OF [4~ [8~ [1;3F [8$ [8^ [4;2~",               // End
		"ab _cd ef": "[D OD [1;2D [d [1;5D [1;3D O5D Od \x1b[D b",      // Left
		"ab cd_ ef": "[C OC [1;2C [c",                                  // Right
		"ab cd _ef": "[1;5C [1;3C [1;7C O1;5C Oc \x1b[C \x1bOC f",      // Right, by a word
		"ab c_ ef":  "[3~ [3;2~ [3$ [3;5~ [3^ d",                       // Delete
		"ab _d ef":  "\x7f \b",                                         // Alt-Backspace
		// Insert, the page and function keys, Shift-Tab, focus, the mouse, reports, and Alt with letters.
		"ab c_d ef": "[2~ [5~ [6;5~ [15~ [24;2~ [11^ [23$ OP O2Q [[A [[E [Z [E [G [I [O [M#ab [<0;12;3M [12;40R [?1;2c " +
			"[?2004;1$y [97;5u [27;5;13~ [201~ [9;9D ]11;rgb:0/0/0\a ]0;α\x1b\\ P>|xterm(379)\x1b\\ _Gi=1\x1b\\ (B Na x é",
	} {
		for sequence := range strings.SplitSeq(sequences, " ") {
			typist, e := typing(80, "ab cd ef", "\x02\x02\x02\x02", "\x1b"+sequence, "_\r")
			if got, _ := e.Read("> ", "", nil); got != want || typist.failures != nil {
				t.Errorf("ESC %q gives %q, not %q", sequence, got, want)
			}
		}
	}
}

func TestEditing(t *testing.T) {
	for keys, want := range map[string]string{
		"\x12|\x03|1":                         "1", // a search with no history
		"\x13|\x07|1":                         "1",
		"x|\x14|a":                            "xa",
		"xy|\x14":                             "yx",
		"\x1b[3~|1":                           "1", // Delete on an empty line
		"2 + 3|\x1b[1~|1|\x1b[4~|4":           "12 + 34",
		"ab cd|\x1b[1;5D|\x1b[1;5D|x":         "xab cd",
		"ab cd|\x01|\x1b[3;5~":                " cd",
		"ab + 1|\x01|\x06|\x06|\x17":          " + 1",
		"ab|\x17|\x19|\x19":                   "abab",
		"1\x00\x0f\x11\x16\x1c\u009b\u202e2":  "12",
		"\x1b|[|D|1":                          "1", // a sequence in several reads
		"\x1b|" + pause + "|[12]":             "[12]",
		"\x1b[|" + pause + "|b":               "b",
		"12|\x1b[1;\x013":                     "312",
		"1|\x1b":                              "1",
		"\t|mu|\t":                            "    multiplication_table",
		"mi|\t|\t|\t|\t|\r":                   "mindist",
		"m|\t|\t|\x0b|x":                      "mx",
		"m|\t|a|\t|\t|\r":                     "max",
		"中|\t|\t":                             "中",
		"()|\x02|\x1b[200~1\t2\f3\x1b[201~":   "(1\t2 3)",
		"()|\x02|\x1b[200~1\r2\r3\x1b[201~|4": "(1\n2\n34)",
	} {
		expectLine(t, 80, nil, keys, want)
	}
}

func TestHistory(t *testing.T) {
	history := []string{"rank(M)", "[1,\n2]", "a\x1b[2J\u202e"}
	for keys, want := range map[string]string{
		"\x1b[A":                           "a[2J",
		"\x1bOA|\x1b[A|\x1b[A|\x1b[B":      "[1,\n2]",
		"\x12|RAN":                         "rank(M)",
		"\x12|\x1b[200~nk\x1b[201~|\x05|!": "rank(M)!",
		"1|\x12|ran|\x07":                  "1",
	} {
		if typist := expectLine(t, 80, history, keys, want); strings.Contains(typist.shown.String(), "\x1b[2J") {
			t.Errorf("the history commanded the terminal: %q", typist.shown.String())
		}
	}
}

func TestNarrowTerminals(t *testing.T) {
	for columns := 1; columns <= 21; columns++ {
		expectLine(t, columns, nil, "12|\x02|3", "132")
		if typist := expectLine(t, columns, nil, "m|\t|\t|\x1b[B", "m"); !strings.Contains(typist.shown.String(), "multiplication_table") {
			t.Errorf("at %d columns the completions are not listed", columns)
		}
	}
}

func TestEndings(t *testing.T) {
	for keys, want := range map[string]error{
		"\x04": io.EOF, "half a line": io.EOF, "1|\x03": ErrCancelled, "\x12|\x04|\r": nil,
		"\x1b[200~never closed|" + pause + "|\x03": ErrCancelled,
	} {
		typist, e := typing(80, strings.Split(keys, "|")...)
		if line, err := e.Read("> ", "", nil); line != "" || err != want || typist.raw {
			t.Errorf("%q gives %q, %v", keys, line, err)
		}
	}
	if typist := expectLine(t, 80, nil, "13|\x02|\x1a|2", "123"); typist.suspends != 1 {
		t.Error("Ctrl-Z should suspend, outside raw mode")
	}
}

func TestReadlinesOwnPanicIsCaught(t *testing.T) {
	_, e := typing(80)
	e.begin("> ", edit{before: "x"}, nil)
	failure := caught(func() { e.line.press('\x14'); e.line.press('a') })
	if failure == nil || !strings.Contains(failure.detail, "readline.(*RuneBuffer)") {
		t.Errorf("Ctrl-T, unguarded, gives %v", failure)
	}
}

func TestPanicCostsOnlyTheKey(t *testing.T) {
	for fatalCall := 1; fatalCall <= 2; fatalCall++ { // the second is on readline's goroutine
		typist, e := typing(80, "m", "\t", "od", "\r")
		calls := 0
		e.Complete = func(before string) (string, []string) {
			if calls++; calls == fatalCall {
				panic("a bug")
			}
			return completeFromList(before)
		}
		if line, err := e.Read("> ", "", nil); line != "mod" || err != nil || len(typist.failures) != 1 || typist.raw {
			t.Errorf("got %q, %v, after %d failures", line, err, len(typist.failures))
		}
	}
	typist, e := typing(80, "1", "\r")
	e.Highlight = func(string) string { panic("a bug") }
	if _, err := e.Read("> ", "", nil); err != ErrUnusable || typist.raw {
		t.Errorf("an editor that cannot draw gives %v", err)
	}
}

func FuzzNoKeysCauseAPanic(f *testing.F) {
	keys := []string{"m", "m", "a", "i", "x", " ", "(", "中", "α", "\u0301", "\t", "\t", "\t", "\x7f", pause, "\x1b", "\x1bb", "\x1bf", "\x1bd",
		"\x1b[3~", "\x1b[200~m\tα\x1b[201~", "\x1b[200~1\n2\x1b[201~", "\x1b[200~\x1b[201~", strings.Repeat("m ", 40)}
	for r := range ' ' {
		keys = append(keys, string(r))
	}
	for seed := range uint64(30) {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, seed uint64) {
		random := rand.New(rand.NewPCG(seed, 0))
		typist, e := typing(0)
		for range 1000 {
			typist.keys = append(typist.keys, keys[random.IntN(len(keys))])
		}
		columns := 1 + int(seed%30)
		typist.columns = func() int {
			if random.IntN(100) == 0 {
				columns = 1 + random.IntN(100)
			}
			return columns
		}
		history := []string{"", "max(m, 中)", "[1,\nmin(a)]", strings.Repeat("mix ", 30)}[:random.IntN(5)]
		for len(typist.keys) > 0 {
			if _, err := e.Read("GF(16)> ", "   ...> ", history); errors.Is(err, ErrUnusable) || typist.failures != nil {
				t.Fatal(typist.failures)
			}
		}
	})
}

func TestWindowsKeys(t *testing.T) {
	const altGr, vkHome, vkLeft, shiftDown = rightAltDown | leftCtrlDown, 0x24, 0x25, 0x10
	down := func(virtualKey, character uint16, state uint32) keyEvent {
		return keyEvent{isDown: 1, repeats: 1, virtualKey: virtualKey, character: character, state: state}
	}
	for want, events := range map[string][]keyEvent{
		"12 34[]@ą": {down(vkAlt, 0, altGr), down('8', '[', altGr), {virtualKey: '8', character: '[', state: altGr},
			down('9', ']', leftAltDown|leftCtrlDown), down('Q', '@', rightAltDown), down('A', 'ą', altGr)},
		"12 34b": {down('B', 'b', altGr)},
		"12 x34": {down('B', 'b', leftAltDown), down('X', 'x', 0)},
		"2 34x":  {down(vkHome, 0, enhancedKey), down(vkDelete, 0, enhancedKey), down(vkEnd, 0, shiftDown), down('X', 'x', 0)},
		"12 4":   {down(vkLeft, 0, leftCtrlDown), down(vkDelete, 0, 0)},
		"12 34α": {down(vkLeft, 0, leftAltDown), {virtualKey: vkAlt, character: 'α'}},
		"12 34𝔽": {down(0, 0xd835, 0), down(0, 0xdd3d, 0)},
		"12":     {{isDown: 1, repeats: 3, virtualKey: '\b', character: '\b'}},
	} {
		var console consoleKeys
		keys := "12 34"
		for _, event := range events {
			keys += console.bytes(event)
		}
		expectLine(t, 80, nil, keys, want)
	}
}

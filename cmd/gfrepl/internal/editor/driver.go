//go:build unix || windows

package editor

import (
	"fmt"
	"io"
	"runtime"
	"runtime/debug"
	"slices"
	"unicode/utf8"
	_ "unsafe" // for go:linkname

	"github.com/chzyer/readline"
)

// A driver runs readline in step with its caller. readline handles keys on a goroutine
// of its own; that waits in nextKey except during a call of press or finish, so between
// them its state can be read and changed with no race.
//
// A driver that has panicked is not used again, but for drawn.
type driver struct {
	instance *readline.Instance
	paint    func(string) string
	menu     func(before string) ([][]rune, int)

	keys    chan rune
	handled chan *failure // nil if the key went well
	guarded bool          // readline's loop runs under caught

	columns int
	resized func() // has readline ask for columns again
	text    []rune // as it was last drawn
	cursor  int
	pending *edit // replaces the line after the next key
	lastKey rune  // is pressed when the line is next drawn, or 0
}

// A failure is a panic that was caught.
type failure struct{ detail string }

// caught runs f, and returns its panic or nil.
func caught(f func()) (caught *failure) {
	defer func() {
		switch reason := recover().(type) {
		case nil:
		case *failure:
			caught = reason
		default:
			caught = &failure{fmt.Sprintf("%v\n%s", reason, debug.Stack())}
		}
	}()
	f()
	return nil
}

// keyLoop is the loop that readline starts on its goroutine. A panic can be recovered only
// further up the same stack, so nextKey enters the loop again, under caught. There is no
// exported way to do so; if another version of readline lacks the name, linking fails.
//
//go:linkname keyLoop github.com/chzyer/readline.(*Operation).ioloop
func keyLoop(*readline.Operation)

// ticks is readline's input. Its decoder misreads keys, so it gets dummies, which nextKey replaces.
type ticks struct{}

func (ticks) Read(data []byte) (int, error) { return copy(data, "."), nil }

func newDriver(out io.Writer, paint func(string) string, menu func(string) ([][]rune, int)) *driver {
	d := &driver{paint: paint, menu: menu, keys: make(chan rune), handled: make(chan *failure)}
	leftToTheEditor := func() error { return nil }
	d.instance, _ = readline.NewEx(&readline.Config{ // it has no way to fail
		Stdin:                  io.NopCloser(ticks{}),
		Stdout:                 out,
		HistoryLimit:           1 << 30,
		DisableAutoSaveHistory: true,
		HistorySearchFold:      true,
		EOFPrompt:              "\n",
		AutoComplete:           d,
		Listener:               d,
		Painter:                d,
		ForceUseInteractive:    true,
		FuncFilterInputRune:    d.nextKey,
		FuncGetWidth:           func() int { return d.columns },
		FuncOnWidthChanged:     func(resized func()) { d.resized = resized },
		FuncMakeRaw:            leftToTheEditor,
		FuncExitRaw:            leftToTheEditor,
	})
	d.instance.Terminal.KickRead()
	d.wait()
	return d
}

// nextKey is called by readline's loop before each key.
func (d *driver) nextKey(rune) (key rune, process bool) {
	if !d.guarded {
		d.guarded = true
		failure := caught(func() { keyLoop(d.instance.Operation) })
		d.instance.Operation.Close() // ends a Readline that is waiting
		d.handled <- failure
		runtime.Goexit()
	}
	d.handled <- nil
	return <-d.keys, true
}

// wait returns when readline wants another key, and passes on its panic.
func (d *driver) wait() {
	if failure := <-d.handled; failure != nil {
		panic(failure)
	}
}

// press has readline handle a key that does not end the line.
func (d *driver) press(key rune) {
	d.keys <- key
	d.wait()
}

// finish has readline handle a key that ends the line. Readline begins by drawing
// the line, which must come before the key, so Paint is left to press it.
func (d *driver) finish(key rune) (string, error) {
	d.lastKey = key
	line, err := d.instance.Readline()
	d.wait()
	return line, err
}

// Paint is called by readline whenever it draws the line.
func (d *driver) Paint(text []rune, cursor int) []rune {
	d.text, d.cursor = slices.Clone(text), min(cursor, len(text))
	painted := d.paint(string(text))
	if key := d.lastKey; key != 0 {
		d.lastKey = 0
		d.keys <- key
	}
	return []rune(painted)
}

// OnChange is called by readline after each key.
func (d *driver) OnChange([]rune, int, rune) (text []rune, cursor int, changed bool) {
	line := d.pending
	if line == nil {
		return nil, 0, false
	}
	d.pending = nil
	return []rune(line.before + line.after), utf8.RuneCountInString(line.before), true
}

// Do is called by readline for the contents of its menu.
func (d *driver) Do(text []rune, cursor int) ([][]rune, int) { return d.menu(string(text[:cursor])) }

func (d *driver) drawn() edit { return edit{string(d.text[:d.cursor]), string(d.text[d.cursor:])} }

// set replaces the line, and draws it. The key does nothing outside a search or a
// menu, but leaves an item in an empty history, without which a search panics.
func (d *driver) set(line edit) {
	d.pending = &line
	d.press(readline.CharBell)
}

// erase takes the line off the screen until it is next drawn.
func (d *driver) erase() { d.instance.Operation.Clean() }

// setHistory gives readline the whole history anew. Adding to it would not do: after a
// recall it saves the recalled line whatever it is given, and it edits what a search finds in place.
func (d *driver) setHistory(entries []string) {
	d.instance.ResetHistory()
	for _, entry := range entries {
		_ = d.instance.SaveHistory(entry) // it has no file to fail on
	}
}

func (d *driver) resize(prompt string, columns int) {
	d.instance.SetPrompt(prompt)
	if columns != d.columns {
		d.columns = columns
		d.resized()
		d.leaveModes()
	}
}

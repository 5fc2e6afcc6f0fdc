package editor

import (
	"io"
	"os"
	"testing"
	"unsafe"

	"golang.org/x/sys/windows"
	"golang.org/x/term"
)

// The events go into the real console, as a German keyboard would put them there.
func TestConsoleEvents(t *testing.T) {
	if !term.IsTerminal(int(os.Stdin.Fd())) {
		t.Skip("this needs a console")
	}
	const altGr, vkHome = rightAltDown | leftCtrlDown, 0x24
	records := []inputRecord{{kind: windows.FOCUS_EVENT}}
	press := func(virtualKey, character uint16, state uint32) {
		for _, isDown := range []int32{1, 0} {
			event := keyEvent{isDown: isDown, repeats: 1, virtualKey: virtualKey, character: character, state: state}
			records = append(records, inputRecord{windows.KEY_EVENT, event})
		}
	}
	press('X', 'x', 0)
	press(vkAlt, 0, altGr)
	press('8', '[', altGr)
	press(vkHome, 0, enhancedKey)
	press(vkDelete, 0, enhancedKey)
	press(vkEnd, 0, enhancedKey)
	press('1', '1', 0)
	press('9', ']', altGr)
	press('\r', '\r', 0)
	var written uint32
	write := windows.NewLazySystemDLL("kernel32.dll").NewProc("WriteConsoleInputW")
	if ok, _, err := write.Call(os.Stdin.Fd(), uintptr(unsafe.Pointer(&records[0])), uintptr(len(records)), uintptr(unsafe.Pointer(&written))); ok == 0 {
		t.Fatal(err)
	}
	same := func(text string) string { return text }
	if line, err := New(Options{Out: io.Discard, PaintPrompt: same, Highlight: same}).Read("> ", "", nil); line != "[1]" || err != nil {
		t.Errorf("got %q, %v", line, err)
	}
}

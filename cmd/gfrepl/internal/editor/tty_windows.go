package editor

import (
	"bytes"
	"io"
	"os"
	"unsafe"

	"github.com/chzyer/readline"
	"golang.org/x/sys/windows"
)

func (tty) enterRawMode() (leave func()) {
	console := int(os.Stdin.Fd())
	usual, err := readline.MakeRaw(console)
	if err != nil {
		return func() {} // a console that is gone ends the next read
	}
	return func() { _ = readline.Restore(console, usual) }
}

// suspend returns at once, since Windows has no job control.
func (tty) suspend() {}

func keyBytes() io.Reader {
	return &consoleReader{readInput: windows.NewLazySystemDLL("kernel32.dll").NewProc("ReadConsoleInputW")}
}

// A consoleReader reads the console's key events as the bytes that a terminal would send.
type consoleReader struct {
	readInput *windows.LazyProc
	keys      consoleKeys
	unread    bytes.Buffer
}

// An inputRecord is INPUT_RECORD, whose largest kind is the key event.
type inputRecord struct {
	kind uint16
	keyEvent
}

func (r *consoleReader) Read(data []byte) (int, error) {
	var records [1024]inputRecord // enough for a paste to arrive as a burst
	for r.unread.Len() == 0 {
		var n uint32
		ok, _, err := r.readInput.Call(os.Stdin.Fd(), uintptr(unsafe.Pointer(&records)), uintptr(len(records)), uintptr(unsafe.Pointer(&n)))
		if ok == 0 {
			return 0, err
		}
		for _, record := range records[:n] {
			if record.kind == windows.KEY_EVENT {
				r.unread.WriteString(r.keys.bytes(record.keyEvent))
			}
		}
	}
	return r.unread.Read(data)
}

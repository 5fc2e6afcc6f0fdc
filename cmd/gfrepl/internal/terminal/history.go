package terminal

import (
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

const (
	// historyHeader starts the file. Each further line is one input, as a JSON string.
	historyHeader  = "gfrepl history 1\n"
	historyLength  = 1000
	longestHistory = 64 << 10 // bytes of one input
)

// A history is the inputs of this session and earlier ones. Its file is private
// to the user, since inputs may hold keys and messages.
type history struct {
	path    string // "" if nothing is saved
	entries []string
}

// historyPath returns where the history is kept, or "" for nowhere.
func historyPath() string {
	if path, set := os.LookupEnv("GFREPL_HISTORY"); set {
		return path
	}
	state := os.Getenv("XDG_STATE_HOME")
	if runtime.GOOS == "windows" {
		state = os.Getenv("LocalAppData")
	}
	if state == "" {
		home, err := os.UserHomeDir()
		if err != nil {
			return ""
		}
		state = filepath.Join(home, ".local", "state")
	}
	return filepath.Join(state, "gfrepl", "history")
}

// loadHistory always returns a usable history. After an error it saves nothing,
// so that a file of another kind or a later version is left as it is.
func loadHistory(path string) (*history, error) {
	if path == "" {
		return &history{}, nil
	}
	h := &history{path: path}
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) || err == nil && len(data) == 0 {
		return h, nil
	}
	if err != nil {
		return &history{}, err
	}
	body, ok := strings.CutPrefix(string(data), historyHeader)
	if !ok {
		return &history{}, errors.New("it is not a history file of this version")
	}
	for line := range strings.Lines(body) {
		var entry string
		if json.Unmarshal([]byte(line), &entry) == nil { // a line cut short by a crash is dropped
			h.entries = append(h.entries, entry)
		}
	}
	overgrown := len(h.entries) > 2*historyLength || !strings.HasSuffix(string(data), "\n")
	h.entries = h.entries[max(0, len(h.entries)-historyLength):]
	if overgrown {
		err = h.rewrite()
	}
	return h, h.stopOn(err)
}

func (h *history) stopOn(err error) error {
	if err != nil {
		h.path = ""
	}
	return err
}

func encodeEntries(entries ...string) string {
	var b strings.Builder
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	for _, entry := range entries {
		_ = encoder.Encode(entry) // any string can be encoded
	}
	return b.String()
}

// rewrite replaces the file in one step.
func (h *history) rewrite() error {
	file, err := os.CreateTemp(filepath.Dir(h.path), ".history")
	if err != nil {
		return err
	}
	defer os.Remove(file.Name())
	_, err = file.WriteString(historyHeader + encodeEntries(h.entries...))
	if err := errors.Join(err, file.Close()); err != nil {
		return err
	}
	return os.Rename(file.Name(), h.path)
}

// add records an input, unless it is a repeat or is huge. After an error it saves no more.
func (h *history) add(entry string) error {
	if n := len(h.entries); len(entry) > longestHistory || n > 0 && h.entries[n-1] == entry {
		return nil
	}
	if h.entries = append(h.entries, entry); len(h.entries) > historyLength {
		h.entries = slices.Delete(h.entries, 0, 1)
	}
	if h.path == "" {
		return nil
	}
	return h.stopOn(h.appendToFile(entry))
}

// appendToFile makes a single write, so that sessions can share the file.
func (h *history) appendToFile(entry string) error {
	if err := os.MkdirAll(filepath.Dir(h.path), 0o700); err != nil {
		return err
	}
	file, err := os.OpenFile(h.path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600)
	if err != nil {
		return err
	}
	text := encodeEntries(entry)
	info, err := file.Stat()
	if err == nil && info.Mode().IsRegular() && info.Mode().Perm() != 0o600 {
		err = file.Chmod(0o600)
	}
	if err == nil {
		if info.Size() == 0 {
			text = historyHeader + text
		}
		_, err = file.WriteString(text)
	}
	return errors.Join(err, file.Close())
}

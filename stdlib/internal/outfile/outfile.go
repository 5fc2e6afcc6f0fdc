// Package outfile is the one way in which a built-in writes a file. It decides what may
// be replaced, and keeps a file with a secret key in it to its owner.
package outfile

import (
	"bytes"
	"errors"
	"io"
	"io/fs"

	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/files"
	"gfrepl/stdlib/internal/kit"
	"gfrepl/stdlib/internal/store"
)

// Options says how a file is written. The zero Options replaces it, and keeps a secret key.
type Options struct {
	Append bool
	Flush  bool // as in [files.WriteOptions]
	New    bool // the data is a secret key, which replaces no file
	// Overwrite names the built-in's boolean parameter, if it has one, that lets it
	// replace whatever it has permission to.
	Overwrite string
}

const (
	// searchedBytes is how far into a file a secret key is looked for before it is replaced.
	searchedBytes = 16 << 20
	// keyStartBytes holds enough of a key to know it by, and keyBytes all of it, in any spelling.
	keyStartBytes = 2 << 10
	keyBytes      = 128 << 10
)

// Write puts data in the file that the argument name gives. Its error blames that argument.
func Write(c *eval.Call, name string, data []byte, options Options) error {
	w := writing{Call: c, Options: options, path: c.String(name), data: data}
	return c.Blame(name, w.run())
}

type writing struct {
	*eval.Call
	Options
	path string
	data []byte
}

func (w writing) run() error {
	overwrite := w.Overwrite != "" && w.Bool(w.Overwrite)
	options := files.WriteOptions{Mode: files.Create, Secret: holdsSecretKey(w.data) || mayBeSeed(w.data), Flush: w.Flush}
	if err := w.Context().Err(); err != nil {
		return err
	}
	// A stream or a new name has nothing to lose, and so needs no look inside.
	err := w.Files().Write(w.path, w.data, options)
	if !errors.Is(err, fs.ErrExist) {
		return w.worded(err)
	}
	var refusal *report.Error
	if w.Append {
		var completesKey bool
		completesKey, refusal = w.checkAppending()
		options.Mode, options.Secret = files.Append, options.Secret || completesKey
	} else if options.Mode = files.Replace; !overwrite {
		refusal = w.checkReplacing()
	}
	switch {
	case refusal == nil || overwrite:
		return w.worded(w.Files().Write(w.path, w.data, options))
	case w.Overwrite == "":
		return refusal.Hint("choose another name, or delete the file first")
	}
	return refusal.Hint("choose another name, or %s it with %s=true", w.Name(), w.Overwrite)
}

func (w writing) worded(err error) error {
	if err == nil {
		return nil
	}
	failure := eval.FileError("write", w.path, err)
	if errors.Is(err, files.ErrReadOnly) {
		return report.Errorf("%v", failure).Hint("choose another name, or make the file writable first")
	}
	return failure
}

func (w writing) checkReplacing() *report.Error {
	if w.New {
		return report.Errorf("%q exists already, and a secret key does not replace a file", eval.Clip(w.path))
	}
	old, err := open(w.Files(), w.path)
	var start []byte
	if err == nil {
		defer old.Close()
		start, err = old.part(0, searchedBytes)
	}
	switch {
	case err != nil:
		return report.Errorf("%q cannot be read, so there is no telling what would be lost", eval.Clip(w.path))
	case holdsSecretKey(start):
		return report.Errorf("%q holds a secret key, which would be lost", eval.Clip(w.path))
	}
	return nil
}

// checkAppending refuses to spoil a key file, and reports whether the data makes a
// key of what is at the file's end. It reads little, however long the file has grown.
func (w writing) checkAppending() (completesKey bool, refusal *report.Error) {
	old, err := open(w.Files(), w.path)
	if err != nil {
		return false, nil // appending loses nothing
	}
	defer old.Close()
	if w.wouldSpoilKey(old) {
		refusal = report.Errorf("%q holds a secret key, which would no longer load", eval.Clip(w.path))
	}
	// A key that is appended in pieces is looked for once in each stretch, which is far shorter than a key.
	const stretch = keyStartBytes / 2
	if old.size/stretch == (old.size+int64(len(w.data)))/stretch {
		return false, refusal
	}
	end, _ := old.part(max(old.size-stretch-keyStartBytes, 0), stretch+keyStartBytes)
	return spellsSecretKey(append(end, w.data[:min(len(w.data), keyStartBytes)]...)), refusal
}

// wouldSpoilKey reports whether the file is one from which load reads a secret key. One in
// hex digits or base64 may still be given a line end, or become a list of keys.
func (w writing) wouldSpoilKey(old oldFile) bool {
	if header, _ := old.part(0, store.HeaderBytes); store.IsStored(header) {
		start, _ := old.part(0, keyBytes)
		return holdsSecretKey(start)
	}
	if old.size > keyBytes {
		return false
	}
	if start, _ := old.part(0, keyStartBytes); !spellsSecretKey(start) && !mayStartSecretKey(start) {
		return false
	}
	whole, _ := old.part(0, keyBytes)
	key, _ := kit.ParseKEMKeyFile(w.Context(), whole, kit.KEMs())
	if key.Secret == nil {
		return false
	}
	scheme := key.Public.Scheme()
	isRaw := len(whole) == scheme.SecretKeySize || len(whole) == scheme.ShortSecretKeySize
	return isRaw || len(bytes.TrimSpace(w.data)) > 0 && !spellsSecretKey(w.data)
}

// An oldFile is an open file that is about to be written.
type oldFile struct {
	io.ReaderAt
	io.Closer
	size int64
}

// open refuses a file that its permissions let nobody read, though the superuser could.
func open(from files.FS, path string) (oldFile, error) {
	file, err := from.Open(path)
	if err != nil {
		return oldFile{}, err
	}
	info, err := file.Stat()
	if err != nil || info.Mode()&0o444 == 0 {
		file.Close()
		return oldFile{}, fs.ErrPermission
	}
	if at, ok := file.(io.ReaderAt); ok {
		return oldFile{at, file, info.Size()}, nil
	}
	data, err := io.ReadAll(file) // a host's file need offer no more than this
	file.Close()
	return oldFile{bytes.NewReader(data), io.NopCloser(nil), int64(len(data))}, err
}

// part returns at most so many bytes, from a position on.
func (f oldFile) part(from, most int64) ([]byte, error) {
	data := make([]byte, min(most, f.size-from))
	n, err := f.ReadAt(data, from)
	if err == io.EOF { // it has shrunk, or has no true size
		err = nil
	}
	return data[:n], err
}

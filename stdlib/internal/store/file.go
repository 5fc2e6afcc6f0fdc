package store

import (
	"cmp"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

const (
	secretMode fs.FileMode = 0o600
	usualMode  fs.FileMode = 0o666 // less the umask
)

// WriteOptions says how a file is written.
type WriteOptions struct {
	Secret  bool // only its owner may read it
	Replace bool // else a file that is there already gives fs.ErrExist
}

// WriteFile writes a file beside path and then gives it that name, so that path
// holds all of the old contents or all of the new, whatever happens.
func WriteFile(path string, data []byte, options WriteOptions) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	old, err := os.Stat(path)
	exists := err == nil
	if exists && !old.Mode().IsRegular() {
		return errors.New("it is not an ordinary file")
	}
	mode := usualMode
	if options.Secret {
		mode = secretMode
	} else if exists {
		mode = old.Mode().Perm()
	}
	temporary := filepath.Join(filepath.Dir(path), ".gfrepl-"+rand.Text())
	if err := create(temporary, data, mode); err != nil {
		return err
	}
	defer os.Remove(temporary)
	if options.Replace {
		return unlinked(os.Rename(temporary, path))
	}
	return unlinked(renameNew(temporary, path))
}

func create(path string, data []byte, mode fs.FileMode) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	if err = cmp.Or(err, file.Sync(), file.Close()); err != nil {
		os.Remove(path)
	}
	return err
}

// renameNew gives a file a name that must be free. A hard link does that in one
// step. A file system that has none, such as FAT, has the name claimed first.
func renameNew(from, to string) error {
	if err := os.Link(from, to); err == nil || errors.Is(err, fs.ErrExist) {
		return err
	}
	if err := create(to, nil, secretMode); err != nil {
		return err
	}
	return os.Rename(from, to)
}

// unlinked drops the temporary file's name from an error.
func unlinked(err error) error {
	if link, ok := errors.AsType[*os.LinkError](err); ok {
		return link.Err
	}
	return err
}

// Sniff reports whether the ordinary file at path is of this format, and whether it has a secret in it.
func Sniff(path string) (stored, secret bool) {
	file, err := os.Open(path)
	if err != nil {
		return false, false
	}
	defer file.Close()
	start := make([]byte, sniffBytes)
	n, _ := io.ReadFull(file, start)
	return sniff(start[:n])
}

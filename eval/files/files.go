// Package files is the file system as a session sees it. A host gives a session
// an [FS], and the session reaches no file in any other way.
package files

import (
	"errors"
	"io/fs"
)

// An FS is a file system whose paths are written as the user types them.
// What may be replaced is the caller's concern: an FS does not look inside files.
type FS interface {
	Open(path string) (fs.File, error)
	Stat(path string) (fs.FileInfo, error)
	ReadDir(path string) ([]fs.DirEntry, error)
	// Identity returns one name for a file, however it is reached.
	Identity(path string) string
	// Write puts data in the file at path, which it makes if there is none. A file that is
	// there keeps its permissions, and a read-only one gives [ErrReadOnly]. A stream, such
	// as a pipe or the standard output, has nothing to lose and takes data in every mode.
	Write(path string, data []byte, options WriteOptions) error
}

// A Mode says what Write does about a file that is there already.
type Mode int

const (
	Replace Mode = iota // it then holds all of data, or after an error what it held
	Append              // data goes at its end
	Create              // it is left alone, and the error is fs.ErrExist
)

// WriteOptions says how a file is written.
type WriteOptions struct {
	Mode   Mode
	Secret bool // only the file's owner may read it, from before data is in it
	Flush  bool // data is to survive a loss of power, which is slow
}

// The errors of Write that package fs does not have.
var (
	ErrReadOnly = errors.New("it is read-only")
	ErrNotAFile = errors.New("it is not an ordinary file")
)

const secretPermissions fs.FileMode = 0o600

// refusal returns why what is at a path cannot be written, if it is no stream. Read-only
// is read from the permissions, so that it binds the superuser too.
func refusal(old fs.FileInfo, mode Mode) error {
	switch {
	case !old.Mode().IsRegular():
		return ErrNotAFile
	case mode == Create:
		return fs.ErrExist
	case old.Mode()&0o222 == 0:
		return ErrReadOnly
	}
	return nil
}

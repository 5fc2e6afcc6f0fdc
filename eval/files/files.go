// Package files is the file system as a session sees it. A host gives a session
// an [FS], and the session reaches no file in any other way.
package files

import (
	"io/fs"
	"os"
	"path/filepath"
)

// An FS is a file system whose paths are written as the user types them.
type FS interface {
	Open(path string) (fs.File, error)
	Stat(path string) (fs.FileInfo, error)
	ReadDir(path string) ([]fs.DirEntry, error)
	// Identity returns one name for a file, however it is reached.
	Identity(path string) string
}

// System returns the operating system's files.
func System() FS { return system{} }

type system struct{}

func (system) Open(path string) (fs.File, error)          { return os.Open(path) }
func (system) Stat(path string) (fs.FileInfo, error)      { return os.Stat(path) }
func (system) ReadDir(path string) ([]fs.DirEntry, error) { return os.ReadDir(path) }

func (system) Identity(path string) string {
	if real, err := filepath.EvalSymlinks(path); err == nil {
		path = real
	}
	if absolute, err := filepath.Abs(path); err == nil {
		return absolute
	}
	return path
}

package files

import (
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"sync"
	"testing/fstest"
	"time"
)

// Memory returns an empty file system that is kept in memory, and is safe for concurrent
// use. Its root is the current folder, and a folder exists when there is a file in it.
func Memory() FS { return &memory{files: fstest.MapFS{}} }

type memory struct {
	lock  sync.RWMutex
	files fstest.MapFS // an entry is replaced and never changed, so an open file stays as it was
}

func (*memory) Identity(name string) string {
	return path.Join(".", path.Join("/", filepath.ToSlash(name)))
}

func (m *memory) Open(name string) (fs.File, error) {
	m.lock.RLock()
	defer m.lock.RUnlock()
	return m.files.Open(m.Identity(name))
}

func (m *memory) Stat(name string) (fs.FileInfo, error) {
	m.lock.RLock()
	defer m.lock.RUnlock()
	return m.files.Stat(m.Identity(name))
}

func (m *memory) ReadDir(name string) ([]fs.DirEntry, error) {
	m.lock.RLock()
	defer m.lock.RUnlock()
	return m.files.ReadDir(m.Identity(name))
}

func (m *memory) Write(name string, data []byte, options WriteOptions) error {
	m.lock.Lock()
	defer m.lock.Unlock()
	name = m.Identity(name)
	for folder := path.Dir(name); folder != "."; folder = path.Dir(folder) {
		if m.files[folder] != nil {
			return fs.ErrNotExist
		}
	}
	file := &fstest.MapFile{Data: slices.Clone(data), Mode: 0o644, ModTime: time.Now()}
	if old, err := m.files.Stat(name); err == nil {
		if err := refusal(old, options.Mode); err != nil {
			return err
		}
		if file.Mode = old.Mode(); options.Mode == Append {
			file.Data = append(m.files[name].Data, data...)
		}
	}
	if options.Secret {
		file.Mode = secretPermissions
	}
	m.files[name] = file
	return nil
}

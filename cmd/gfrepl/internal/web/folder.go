package web

import (
	"io/fs"
	"sync"

	"gfrepl/eval/files"
)

// A folder is the files of the page, in memory. It notes what the sessions write, for the page to keep.
type folder struct {
	mu     sync.Mutex
	memory files.FS
	names  map[string]bool // of every file: true if the page has not had its contents
}

func newFolder() *folder { return &folder{memory: files.Memory(), names: map[string]bool{}} }

func (f *folder) current() files.FS {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.memory
}

func (f *folder) Open(path string) (fs.File, error)          { return f.current().Open(path) }
func (f *folder) Stat(path string) (fs.FileInfo, error)      { return f.current().Stat(path) }
func (f *folder) ReadDir(path string) ([]fs.DirEntry, error) { return f.current().ReadDir(path) }
func (f *folder) Identity(path string) string                { return f.current().Identity(path) }

func (f *folder) Write(path string, data []byte, options files.WriteOptions) error {
	return f.write(path, data, options, true)
}

func (f *folder) write(path string, data []byte, options files.WriteOptions, isNews bool) error {
	f.mu.Lock()
	defer f.mu.Unlock()
	err := f.memory.Write(path, data, options)
	if err == nil {
		f.names[f.memory.Identity(path)] = isNews
	}
	return err
}

// put stores a file from the page. No other user can read it, so a private key raises no alarm.
func (f *folder) put(name string, data []byte) {
	_ = f.write(name, data, files.WriteOptions{Secret: true}, false) // only a folder's name fails, as reading it then says
}

// remove copies the other files to a new file system, since a session's has no way to delete.
func (f *folder) remove(name string) {
	f.mu.Lock()
	defer f.mu.Unlock()
	delete(f.names, f.memory.Identity(name))
	rest := files.Memory()
	for name := range f.names {
		_ = rest.Write(name, f.contents(name), files.WriteOptions{Secret: true}) // these names were valid together
	}
	f.memory = rest
}

// takeWritten returns the files that have been written since it was last called.
func (f *folder) takeWritten() map[string][]byte {
	f.mu.Lock()
	defer f.mu.Unlock()
	written := map[string][]byte{}
	for name, isNews := range f.names {
		if isNews {
			written[name], f.names[name] = f.contents(name), false
		}
	}
	return written
}

func (f *folder) contents(name string) []byte {
	data, _ := fs.ReadFile(f.memory, name) // it is there, and in memory
	return data
}

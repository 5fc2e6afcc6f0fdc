package eval

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/eval/files"
	"gfrepl/lang"
)

const (
	scriptSuffix = ".gf"
	// maxStream bounds what is read from a pipe or device, whose size is not known beforehand.
	maxStream = 32 << 20
)

// importState follows the imports of one input.
type importState struct {
	active []string        // the files being run, outermost first
	done   map[string]bool // a file runs once, however often it is imported
}

// ReadFile returns a file's bytes, or an error in plain words if it cannot be read or is too large.
func ReadFile(path string) ([]byte, error) { return readFile(files.System(), path) }

// ReadFile is the function [ReadFile] on the session's file system.
func (e *Env) ReadFile(path string) ([]byte, error) { return readFile(e.files, path) }

func readFile(from files.FS, path string) ([]byte, error) {
	file, err := from.Open(path)
	if err != nil {
		return nil, FileError("read", path, err)
	}
	defer file.Close()
	var data bytes.Buffer
	most := maxStream
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
		if err := limit.CheckBytes(Clip(path), float64(info.Size()), 8); err != nil {
			return nil, err
		}
		most = max(most, int(info.Size()))
		data.Grow(int(info.Size()) + bytes.MinRead)
	}
	if _, err := data.ReadFrom(io.LimitReader(file, int64(most)+1)); err != nil {
		return nil, FileError("read", path, err)
	}
	if data.Len() > most {
		return nil, report.Errorf("%s goes on past %d MB, the limit for a pipe or device", Clip(path), most>>20)
	}
	return data.Bytes(), nil
}

// FileError words a failure to do something, such as "read", to a file.
func FileError(verb, path string, err error) error {
	const pathWidth = 200
	var failed *fs.PathError
	if errors.As(err, &failed) {
		err = failed.Err
	}
	return report.Errorf("cannot %s %q: %v", verb, clip(path, pathWidth), err)
}

func (e *Env) execImport(s *lang.Import) error {
	if e.libraries != nil && fs.ValidPath(s.Path) {
		if text, err := fs.ReadFile(e.libraries, s.Path+scriptSuffix); err == nil {
			return e.importLibrary(s, string(text))
		}
	}
	path := s.Path
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(s.Source.Name), path)
	}
	if _, err := os.Stat(path); err != nil && filepath.Ext(path) == "" {
		if _, err := os.Stat(path + scriptSuffix); err != nil {
			return report.Errorf("there is no library or file %q", Clip(s.Path)).Hint("the libraries are %s", e.libraryNames())
		}
		path += scriptSuffix
	}
	return e.importFile(s, path)
}

func (e *Env) libraryNames() string {
	var names []string
	if e.libraries != nil {
		names, _ = fs.Glob(e.libraries, "*"+scriptSuffix) // the pattern is well formed
	}
	for i, name := range names {
		names[i] = `"` + strings.TrimSuffix(name, scriptSuffix) + `"`
	}
	return strings.Join(names, ", ")
}

// identity returns one name for a file, however it is reached.
func identity(path string) string {
	if real, err := filepath.EvalSymlinks(path); err == nil {
		path = real
	}
	if absolute, err := filepath.Abs(path); err == nil {
		return absolute
	}
	return path
}

// importFile runs a file at the top level, as if its text stood there.
func (e *Env) importFile(s *lang.Import, path string) error {
	state, id := &e.imports, identity(path)
	if len(state.active) == 0 {
		state.active = []string{identity(s.Source.Name)}
	}
	if first := slices.Index(state.active, id); first >= 0 {
		var cycle []string
		for _, file := range append(slices.Clone(state.active[first:]), id) {
			cycle = append(cycle, filepath.Base(file))
		}
		return report.Errorf("the imports form a cycle: %s", strings.Join(cycle, " imports ")).
			Hint("move what they share to a file of its own")
	}
	if state.done[id] {
		return nil
	}
	if len(state.active) > maxImports {
		return report.Errorf("imports nest too deep: the limit is %d", maxImports)
	}
	data, err := ReadFile(path)
	if err != nil {
		return err
	}
	state.active = append(state.active, id)
	defer func() { state.active = state.active[:len(state.active)-1] }()
	err = e.runImported(s, path, lang.Decode(data), nil)
	state.done[id] = err == nil
	return err
}

// importLibrary runs a bundled library in a scope of its own, so that the user's
// names cannot break it, and then defines its names, but for those that start with _.
func (e *Env) importLibrary(s *lang.Import, text string) error {
	library := &scope{isFrame: true, isSealed: true}
	if err := e.runImported(s, s.Path+scriptSuffix, text, library); err != nil {
		return err
	}
	for _, v := range library.vars {
		if !strings.HasPrefix(v.name, "_") {
			e.global(v.name).set(v.value)
		}
	}
	return nil
}

func (e *Env) runImported(s *lang.Import, name, text string, top *scope) error {
	_, err := e.within(top, func() (Value, error) {
		file, err := lang.Parse(name, text)
		if err != nil {
			return nil, locate(s.Span, err)
		}
		for _, stmt := range file.Stmts {
			if err := e.execTop(stmt); err != nil {
				return nil, err
			}
		}
		return nil, nil
	})
	if err != nil {
		return calledFrom(s, err)
	}
	return nil
}

package interp

import (
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"gfrepl/algebra/report"
	"gfrepl/eval/internal/diag"
	"gfrepl/lang"
)

const scriptSuffix = ".gf"

// importState follows the imports of one input.
type importState struct {
	active []string        // the files being run, outermost first
	done   map[string]bool // a file runs once, however often it is imported
}

func (in *Interp) execImport(s *lang.Import) error {
	defer in.Forfeit() // it assigns to top-level variables
	if in.Libraries != nil && fs.ValidPath(s.Path) {
		if text, err := fs.ReadFile(in.Libraries, s.Path+scriptSuffix); err == nil {
			return in.importLibrary(s, string(text))
		}
	}
	path := s.Path
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(s.Source.Name), path)
	}
	if _, err := in.Files.Stat(path); err != nil && filepath.Ext(path) == "" {
		if _, err := in.Files.Stat(path + scriptSuffix); err != nil {
			return report.Errorf("there is no library or file %q", diag.Clip(s.Path)).Hint("the libraries are %s", in.libraryNames())
		}
		path += scriptSuffix
	}
	return in.importFile(s, path)
}

func (in *Interp) libraryNames() string {
	var names []string
	if in.Libraries != nil {
		names, _ = fs.Glob(in.Libraries, "*"+scriptSuffix) // the pattern is well formed
	}
	for i, name := range names {
		names[i] = `"` + strings.TrimSuffix(name, scriptSuffix) + `"`
	}
	return strings.Join(names, ", ")
}

// importFile runs a file at the top level, as if its text stood there.
func (in *Interp) importFile(s *lang.Import, path string) error {
	state, id := &in.imports, in.Files.Identity(path)
	if len(state.active) == 0 {
		state.active = []string{in.Files.Identity(s.Source.Name)}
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
	data, err := ReadFile(in.Files, path)
	if err != nil {
		return err
	}
	state.active = append(state.active, id)
	defer func() { state.active = state.active[:len(state.active)-1] }()
	_, err = in.runImported(s, path, lang.Decode(data), false)
	state.done[id] = err == nil
	return err
}

// importLibrary runs a bundled library in a scope of its own, so that the user's
// names cannot break it, and then defines its names, but for those that start with _.
func (in *Interp) importLibrary(s *lang.Import, text string) error {
	library, err := in.runImported(s, s.Path+scriptSuffix, text, true)
	if err != nil {
		return err
	}
	for i, name := range library.layout.names {
		if v := in.publish(&library.vars[i]); v != nil && !strings.HasPrefix(name, "_") {
			in.Define(name, v)
		}
	}
	return nil
}

// runImported runs text at the top level or, if it is sealed, in a scope that it returns.
func (in *Interp) runImported(s *lang.Import, name, text string, sealed bool) (top *scope, err error) {
	file, err := lang.Parse(name, text)
	if err != nil {
		return nil, diag.CalledFrom(s, diag.Locate(s.Span, err))
	}
	if sealed {
		top = in.newScope(&layout{names: appendAssigned(nil, file.Stmts), isSealed: true}, nil).capture()
		defer in.release(top)
	}
	defer func(outer *scope) { in.scope = outer }(in.scope)
	in.scope = top
	for _, stmt := range file.Stmts {
		if err := in.execTop(stmt, file); err != nil {
			return nil, diag.CalledFrom(s, err)
		}
	}
	return top, nil
}

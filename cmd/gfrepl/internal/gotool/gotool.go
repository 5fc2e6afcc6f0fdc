// Package gotool compiles a program for distribution, and gathers the licences that must travel with it.
package gotool

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// NoticesFile is the name under which the licences are distributed.
const NoticesFile = "THIRD-PARTY-LICENSES.txt"

// Run runs the go command with more in its environment, and returns its output.
func Run(env []string, args ...string) (string, error) {
	cmd := exec.Command("go", args...)
	cmd.Env = append(os.Environ(), env...)
	cmd.Stderr = os.Stderr
	output, err := cmd.Output()
	return strings.TrimSpace(string(output)), err
}

// Compile returns the program of a main package, stripped and reproducible.
func Compile(env []string, command, linkerFlags string) ([]byte, error) {
	scratch, err := os.MkdirTemp("", "gfrepl-build")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	path := filepath.Join(scratch, "gfrepl")
	_, err = Run(env, "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w "+linkerFlags, "-o", path, command)
	if err != nil {
		return nil, err
	}
	return os.ReadFile(path)
}

// Licences returns the licences of Go and of every module in a program.
func Licences(env []string, command string) ([]byte, error) {
	listing, err := Run(env, "list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}", command)
	if err != nil {
		return nil, err
	}
	root, err := Run(env, "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	modules := append(strings.FieldsFunc(listing, func(r rune) bool { return r == '\n' }), "Go "+root)
	slices.Sort(modules)
	var text []byte
	for _, module := range slices.Compact(modules) {
		name, dir, _ := strings.Cut(module, " ")
		if text, err = AppendLicences(text, name, dir); err != nil {
			return nil, err
		}
	}
	return text, nil
}

// AppendLicences appends the licence files in a library's folder, each under the library's name.
func AppendLicences(text []byte, name, dir string) ([]byte, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		if upper := strings.ToUpper(entry.Name()); entry.IsDir() || !strings.HasPrefix(upper, "LICEN") && !strings.HasPrefix(upper, "COPYING") {
			continue
		}
		licence, err := os.ReadFile(filepath.Join(dir, entry.Name()))
		if err != nil {
			return nil, err
		}
		text = fmt.Appendf(text, "==== %s ====\n\n%s\n", name, licence)
	}
	return text, nil
}

package main

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// home is this folder, from the root.
const home = "cmd/gfrepl/internal/compat"

// A tree is one version of the source.
type tree struct {
	root    string
	scratch string // for its programs, and the folders that they run in
}

func workingTree(scratch string) (tree, error) {
	if _, err := os.Stat(home); err != nil {
		return tree{}, errors.New("run this in the root of the repository")
	}
	root, err := os.Getwd()
	return tree{root, filepath.Join(scratch, "today")}, err
}

// checkOut unpacks a commit of the repository under scratch, with today's copy of
// the program that replays sessions.
func checkOut(repository, commit, scratch string) (tree, error) {
	archive, err := output(repository, "git", "archive", "--format=zip", commit)
	if err != nil {
		return tree{}, fmt.Errorf("cannot read the released commit %.7s: %w\n%s", commit, err, howToFetch(repository, commit))
	}
	files, err := zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
	if err != nil {
		return tree{}, err
	}
	t := tree{filepath.Join(scratch, commit, "source"), filepath.Join(scratch, commit)}
	if err := os.CopyFS(t.root, files); err != nil {
		return tree{}, err
	}
	if err := os.RemoveAll(filepath.Join(t.root, sessionsProgram)); err != nil {
		return tree{}, err
	}
	return t, os.CopyFS(filepath.Join(t.root, sessionsProgram), os.DirFS(filepath.Join(repository, sessionsProgram)))
}

func howToFetch(repository, commit string) string {
	switch shallow, err := output(repository, "git", "rev-parse", "--is-shallow-repository"); {
	case err != nil:
		return "This check needs git, and a clone with its history."
	case strings.HasPrefix(string(shallow), "true"):
		return "This clone is shallow. Run: git fetch --unshallow"
	}
	return "Check the hash in " + home + "/releases.txt, or run: git fetch origin " + commit
}

// output runs a tool in a folder. Its error has what the tool said.
func output(dir, name string, args ...string) ([]byte, error) {
	command := exec.Command(name, args...)
	command.Dir = dir
	out, err := command.Output()
	if exit, failed := errors.AsType[*exec.ExitError](err); failed {
		err = fmt.Errorf("%s %s: %s", name, args[0], bytes.TrimSpace(exit.Stderr))
	}
	return out, err
}

// files returns the paths, with slashes and in order, of the tree's files that pass a test.
func (t tree) files(wanted func(path string) bool) (paths []string, err error) {
	err = fs.WalkDir(os.DirFS(t.root), ".", func(path string, entry fs.DirEntry, err error) error {
		if path == ".git" && entry.IsDir() {
			return fs.SkipDir
		}
		if err == nil && entry.Type().IsRegular() && wanted(path) {
			paths = append(paths, path)
		}
		return err
	})
	return paths, err
}

func (t tree) read(path string) (string, error) {
	data, err := os.ReadFile(filepath.Join(t.root, path))
	return string(data), err
}

// A program is a command of one tree, with a folder of its own to run in.
type program struct{ path, dir string }

// build compiles a command, and gives it a new folder that holds a copy of scripts.
func (t tree) build(command string) (program, error) {
	p := program{path: filepath.Join(t.scratch, filepath.Base(command)+".exe")}
	// Without -trimpath the build cache would miss, since scratch has a new name each time.
	_, err := output(t.root, "go", "build", "-trimpath", "-buildvcs=false", "-o", p.path, "./"+command)
	if err != nil {
		return p, err
	}
	if p.dir, err = os.MkdirTemp(t.scratch, "run-"); err != nil {
		return p, err
	}
	return p, os.CopyFS(p.dir, os.DirFS(home+"/scripts"))
}

// buildBoth returns a command as released and as it is today.
func buildBoth(released, today tree, command string) (was, is program, err error) {
	if was, err = released.build(command); err == nil {
		is, err = today.build(command)
	}
	return was, is, err
}

// An outcome is how a run of a program ended.
type outcome struct {
	status         int // -1 if it did not start, or was killed
	stdout, stderr string
}

func (p program) run(stdin string, args ...string) outcome {
	var stdout, stderr strings.Builder
	command := exec.Command(p.path, args...)
	command.Dir, command.Stdin, command.Stdout, command.Stderr = p.dir, strings.NewReader(stdin), &stdout, &stderr
	command.Env = append(os.Environ(), "GFREPL_HISTORY=")
	if err := command.Run(); command.ProcessState == nil {
		stderr.WriteString(err.Error())
	}
	return outcome{command.ProcessState.ExitCode(), stdout.String(), stderr.String()}
}

// String gives what must not change: the status and standard output.
func (o outcome) String() string { return fmt.Sprintf("exit status %d\n%s", o.status, o.stdout) }

// success is String, but with the reason in place of the output if the run failed.
func (o outcome) success() string {
	if o.status != 0 {
		return fmt.Sprintf("exit status %d: %q", o.status, o.stderr)
	}
	return o.String()
}

package main

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"
)

// checkStored opens what a release stored: the fixtures among its test data, and
// files that its binary writes now.
func checkStored(released, today tree, found *findings) error {
	was, is, err := buildBoth(released, today, gfrepl)
	if err != nil {
		return err
	}
	open := func(name string, args ...string) {
		args = append([]string{"--seed", "1", "stored.gf"}, args...)
		found.compare(name, was.run("", args...).String(), is.run("", args...).success())
	}
	if written := was.run("", "stored.gf", "write", was.dir); written.status != 0 {
		return errors.New(written.success())
	}
	open("files that the release writes", "read", was.dir)

	old, err := fixtures(released)
	if err != nil {
		return err
	}
	current, err := fixtures(today)
	if err != nil {
		return err
	}
	for _, f := range old {
		// A fixture may move, but its own package's test must go on reading it.
		state := "kept"
		if !slices.ContainsFunc(current, func(g fixture) bool { return g.content == f.content }) {
			state = "changed or deleted"
		}
		found.compare("fixture "+f.path+" is kept", "kept", state)
		if f.opener != "" {
			open("fixture "+f.path, f.opener, filepath.Join(released.root, f.path))
		}
	}
	return nil
}

// A fixture is a file of test data in one of the stored formats.
type fixture struct {
	path, content string
	opener        string // the step of scripts/stored.gf; none for a history, which only a terminal reads
}

func fixtures(t tree) (all []fixture, err error) {
	openers := map[string]string{"gfrepl value ": "load", "gfrepl secret ": "load", "gfseal": "unseal", "gfrepl history ": ""}
	paths, err := t.files(func(path string) bool { return strings.Contains(path, "/testdata/") })
	if err != nil {
		return nil, err
	}
	for _, path := range paths {
		content, err := t.read(path)
		if err != nil {
			return nil, err
		}
		for header, opener := range openers {
			if strings.HasPrefix(content, header) {
				all = append(all, fixture{path, content, opener})
			}
		}
	}
	return all, nil
}

// Site builds the page: a folder that any plain file server can serve, under any path.
// Run it at the top of a checkout, with Node.js and npm installed:
//
//	go run ./cmd/gfrepl/internal/site [-quick] -out DIR
package main

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"gfrepl/cmd/gfrepl/internal/gotool"
)

const (
	workerCommand = "./cmd/gfrepl/internal/webworker"
	pageFolder    = "cmd/gfrepl/internal/webpage"
	// The assets are in a folder named after their contents, so that no cache can mix two builds.
	assetsPrefix, assetsDigits = "gfrepl-", 12
	// These are qualities of Brotli. The one above smallest takes twice as long to save little.
	quickest, smallest = 2, 10
	// ownMark tells an index.html that this command wrote, and so may replace.
	ownMark = `<meta name="generator" content="gfrepl">`
)

// A tree is the contents of files, by their paths.
type tree map[string][]byte

func (t tree) paths() []string { return slices.Sorted(maps.Keys(t)) }

func main() {
	out := flag.String("out", "", "the `folder` to write to")
	quick := flag.Bool("quick", false, "compress less, to save a minute while working on the page")
	if flag.Parse(); *out == "" || flag.NArg() > 0 {
		fmt.Fprintln(os.Stderr, "usage: site [-quick] -out DIR")
		os.Exit(2)
	}
	quality := smallest
	if *quick {
		quality = quickest
	}
	if err := publish(*out, quality); err != nil {
		fmt.Fprintln(os.Stderr, "site:", err)
		os.Exit(1)
	}
}

func publish(out string, quality int) error {
	if err := checkReplaceable(out); err != nil {
		return err
	}
	site, err := build(quality)
	if err != nil {
		return err
	}
	return write(out, site)
}

func build(quality int) (tree, error) {
	index, err := os.ReadFile(filepath.Join(pageFolder, "index.html"))
	if err != nil {
		return nil, fmt.Errorf("%w (run this at the top of a checkout)", err)
	}
	if err := installLibraries(); err != nil {
		return nil, err
	}
	assets, pageNotices, err := bundlePage()
	if err != nil {
		return nil, err
	}
	if assets["library.json"], err = library(os.DirFS("docs")); err != nil {
		return nil, err
	}
	env := []string{"GOOS=js", "GOARCH=wasm", "GOWASM="}
	program, err := gotool.Compile(env, workerCommand, "")
	if err != nil {
		return nil, err
	}
	// A plain server compresses nothing, so the worker unpacks this itself.
	if assets["interpreter.bin"], err = brotli(program, quality); err != nil {
		return nil, err
	}
	notices, err := gotool.Licences(env, workerCommand)
	if err != nil {
		return nil, err
	}
	folder := assetsFolder(index, assets)
	site := tree{
		"index.html":       bytes.ReplaceAll(index, []byte("{assets}"), []byte(folder)),
		gotool.NoticesFile: append(notices, pageNotices...),
	}
	for name, data := range assets {
		site[folder+"/"+name] = data
	}
	site["offline.js"], err = bundleOffline(folder, site.paths())
	return site, err
}

func assetsFolder(index []byte, assets tree) string {
	sum := sha256.New()
	sum.Write(index)
	for _, path := range assets.paths() {
		fmt.Fprintf(sum, "%s %x\n", path, sha256.Sum256(assets[path]))
	}
	return fmt.Sprintf("%s%x", assetsPrefix, sum.Sum(nil)[:assetsDigits/2])
}

func checkReplaceable(out string) error {
	index := filepath.Join(out, "index.html")
	if old, err := os.ReadFile(index); err == nil && !bytes.Contains(old, []byte(ownMark)) {
		return fmt.Errorf("%s is some other page; choose a folder of its own for gfrepl", index)
	}
	return nil
}

// write puts the site in out, and then removes the assets of earlier builds.
func write(out string, site tree) error {
	for _, path := range site.paths() {
		target := filepath.Join(out, path)
		if err := errors.Join(os.MkdirAll(filepath.Dir(target), 0o755), os.WriteFile(target, site[path], 0o644)); err != nil {
			return err
		}
	}
	entries, err := os.ReadDir(out)
	for _, entry := range entries {
		digits, isOurs := strings.CutPrefix(entry.Name(), assetsPrefix)
		isAssets := isOurs && len(digits) == assetsDigits && strings.Trim(digits, "0123456789abcdef") == ""
		if isAssets && !bytes.Contains(site["index.html"], []byte(entry.Name())) {
			err = errors.Join(err, os.RemoveAll(filepath.Join(out, entry.Name())))
		}
	}
	return err
}

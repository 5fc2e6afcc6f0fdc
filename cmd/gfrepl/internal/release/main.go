// Release builds gfrepl's archives for every platform and for the web, with their checksums.
// Run it at the top of a checkout:
//
//	go run ./cmd/gfrepl/internal/release [-out DIR] [-only OS/ARCH] VERSION
//
// The same source, Go version and VERSION give the same bytes.
package main

import (
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"gfrepl/cmd/gfrepl/internal/gotool"
)

const (
	command     = "./cmd/gfrepl"
	siteCommand = "./cmd/gfrepl/internal/site"
	page        = "web" // stands among the platforms for the page
)

func main() {
	out := flag.String("out", "dist", "the `folder` to write to")
	only := flag.String("only", "", "build just this `platform`, such as linux/amd64 or web")
	flag.Parse()
	platforms := []string{"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64", "windows/arm64", page}
	if *only != "" {
		platforms = []string{*only}
	}
	version := strings.TrimPrefix(flag.Arg(0), "v")
	if flag.NArg() != 1 || !regexp.MustCompile(`^\d+\.\d+\.\d+(-[0-9A-Za-z.]+)?$`).MatchString(version) {
		fmt.Fprintln(os.Stderr, "usage: release [-out DIR] [-only OS/ARCH] VERSION, with a VERSION such as 1.0.0")
		os.Exit(2)
	}
	if err := release(*out, version, platforms); err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

func release(out, version string, platforms []string) error {
	manual, err := readManual(os.DirFS("."))
	if err != nil {
		return fmt.Errorf("%w (run this at the top of a checkout)", err)
	}
	if err := os.MkdirAll(out, 0o755); err != nil {
		return err
	}
	var sums strings.Builder
	for _, platform := range platforms {
		name, data, err := buildArchive(version, platform, manual)
		if err != nil {
			return fmt.Errorf("%s: %w", platform, err)
		}
		if err := os.WriteFile(filepath.Join(out, name), data, 0o644); err != nil {
			return err
		}
		fmt.Println(filepath.Join(out, name))
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(data), name)
	}
	return os.WriteFile(filepath.Join(out, "SHA256SUMS"), []byte(sums.String()), 0o644)
}

// readManual returns the README, the licence if there is one, and everything under docs.
func readManual(checkout fs.FS) ([]file, error) {
	paths, _ := fs.Glob(checkout, "LICEN[CS]E*") // the pattern is valid
	return readTree(checkout, append(paths, "README.md", "docs")...)
}

// readTree returns the files that are at or under the roots, but for Go source.
func readTree(system fs.FS, roots ...string) (files []file, err error) {
	for _, root := range roots {
		err = errors.Join(err, fs.WalkDir(system, root, func(path string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() || filepath.Ext(path) == ".go" {
				return err
			}
			data, err := fs.ReadFile(system, path)
			files = append(files, file{name: path, data: data})
			return err
		}))
	}
	return files, err
}

func buildArchive(version, platform string, manual []file) (name string, data []byte, err error) {
	if platform == page {
		return buildSite(version)
	}
	system, processor, _ := strings.Cut(platform, "/")
	env := []string{"GOOS=" + system, "GOARCH=" + processor, "CGO_ENABLED=0", "GOAMD64=v1", "GOARM64=v8.0"}
	program := file{name: "gfrepl", executable: true}
	if program.data, err = gotool.Compile(env, command, "-X main.version="+version); err != nil {
		return "", nil, err
	}
	notices := file{name: gotool.NoticesFile}
	if notices.data, err = gotool.Licences(env, command); err != nil {
		return "", nil, err
	}
	folder := fmt.Sprintf("gfrepl-%s-%s-%s", version, system, processor)
	pack, suffix := packTar, ".tar.gz"
	if system == "windows" {
		program.name += ".exe"
		pack, suffix = packZip, ".zip"
	}
	data, err = pack(folder, append([]file{program, notices}, manual...))
	return folder + suffix, data, err
}

// buildSite packs the page, which has the licences of its libraries in it.
func buildSite(version string) (name string, data []byte, err error) {
	scratch, err := os.MkdirTemp("", "gfrepl-release")
	if err != nil {
		return "", nil, err
	}
	defer os.RemoveAll(scratch)
	if _, err := gotool.Run(nil, "run", siteCommand, "-out", scratch); err != nil {
		return "", nil, err
	}
	files, err := readTree(os.DirFS(scratch), ".")
	if err != nil {
		return "", nil, err
	}
	folder := fmt.Sprintf("gfrepl-%s-%s", version, page)
	data, err = packZip(folder, files)
	return folder + ".zip", data, err
}

package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"

	"gfrepl/cmd/gfrepl/internal/gotool"
)

// npm runs npm in the page's folder, and returns its output.
func npm(args ...string) ([]byte, error) {
	cmd := exec.Command("npm", args...)
	cmd.Dir, cmd.Stderr = pageFolder, os.Stderr
	output, err := cmd.Output()
	if errors.Is(err, exec.ErrNotFound) {
		return nil, errors.New("building the page needs Node.js 20 or later, with npm")
	} else if err != nil {
		return nil, fmt.Errorf("npm %s: %w", args[0], err)
	}
	return output, nil
}

// installLibraries installs what the lock file pins, unless that has been done.
func installLibraries() error {
	lock, err := os.ReadFile(filepath.Join(pageFolder, "package-lock.json"))
	if err != nil {
		return err
	}
	receipt := filepath.Join(pageFolder, "node_modules", ".installed-lock")
	if installed, _ := os.ReadFile(receipt); bytes.Equal(installed, lock) {
		return nil
	}
	if _, err := npm("ci", "--loglevel=error"); err != nil {
		return err
	}
	return os.WriteFile(receipt, lock, 0o644)
}

func esbuild(args ...string) ([]byte, error) {
	return npm(append([]string{"exec", "--no", "--", "esbuild", "--bundle", "--minify", "--target=es2022", "--log-level=warning"}, args...)...)
}

// bundlePage returns the scripts, styles and fonts, and the licences of the libraries that went into them.
func bundlePage() (assets tree, notices []byte, err error) {
	scratch, err := os.MkdirTemp("", "gfrepl-site")
	if err != nil {
		return nil, nil, err
	}
	defer os.RemoveAll(scratch)
	root, err := gotool.Run(nil, "env", "GOROOT")
	if err != nil {
		return nil, nil, err
	}
	declared, err := declarations()
	if err != nil {
		return nil, nil, err
	}
	out, inputs, declaredFile := filepath.Join(scratch, "out"), filepath.Join(scratch, "inputs.json"), filepath.Join(scratch, "declarations.json")
	if err := os.WriteFile(declaredFile, declared, 0o644); err != nil {
		return nil, nil, err
	}
	_, err = esbuild("launch=src/launch.ts", "page=src/main.ts", "worker=src/worker.ts", "page=style/page.css", "icon=icon.svg", "brotli=brotli-dec-wasm/web/bg.wasm",
		"--outdir="+out, "--metafile="+inputs, "--asset-names=[name]", "--legal-comments=none",
		"--alias:gfrepl-declarations="+declaredFile, "--alias:go-runtime="+filepath.Join(root, "lib", "wasm", "wasm_exec.js"),
		"--log-override:empty-import-meta=silent", "--loader:.wasm=copy", "--loader:.svg=copy", "--loader:.woff2=file", "--loader:.woff=empty", "--loader:.ttf=empty")
	if err != nil {
		return nil, nil, err
	}
	entries, err := os.ReadDir(out)
	if err != nil {
		return nil, nil, err
	}
	assets = tree{}
	for _, entry := range entries {
		if assets[entry.Name()], err = os.ReadFile(filepath.Join(out, entry.Name())); err != nil {
			return nil, nil, err
		}
	}
	notices, err = bundledLicences(inputs)
	return assets, notices, err
}

// bundledLicences returns the licence of each package that esbuild's list of inputs names.
func bundledLicences(inputsFile string) ([]byte, error) {
	data, err := os.ReadFile(inputsFile)
	if err != nil {
		return nil, err
	}
	var bundled struct{ Inputs map[string]struct{} }
	if err := json.Unmarshal(data, &bundled); err != nil {
		return nil, err
	}
	inPackage, folders := regexp.MustCompile(`^.*node_modules/((@[^/]+/)?[^/]+)`), map[string]string{}
	for path := range bundled.Inputs {
		if match := inPackage.FindStringSubmatch(path); match != nil {
			folders[match[1]] = match[0]
		}
	}
	var text []byte
	for _, name := range slices.Sorted(maps.Keys(folders)) {
		before := len(text)
		if text, err = gotool.AppendLicences(text, name, filepath.Join(pageFolder, folders[name])); err != nil {
			return nil, err
		} else if len(text) == before {
			return nil, fmt.Errorf("the library %s has no licence file", name)
		}
	}
	return text, nil
}

// brotli compresses with the Brotli that Node.js has.
func brotli(data []byte, quality int) ([]byte, error) {
	const script = `const { constants, createBrotliCompress } = require("node:zlib");
		const params = { [constants.BROTLI_PARAM_QUALITY]: %d, [constants.BROTLI_PARAM_LGWIN]: 24 };
		process.stdin.pipe(createBrotliCompress({ params })).pipe(process.stdout);`
	cmd := exec.Command("node", "--eval", fmt.Sprintf(script, quality))
	cmd.Stdin, cmd.Stderr = bytes.NewReader(data), os.Stderr
	return cmd.Output()
}

// bundleOffline returns the service worker that keeps these files.
func bundleOffline(version string, paths []string) ([]byte, error) {
	list, err := json.Marshal(paths)
	if err != nil {
		return nil, err
	}
	return esbuild("src/offline.ts", fmt.Sprintf("--define:VERSION=%q", version), "--define:FILES="+string(list))
}

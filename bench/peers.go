package main

import (
	"crypto/sha256"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// peerCommand returns the command that runs the program called name in dir, whatever its language.
func peerCommand(dir, name string) ([]string, error) {
	sources, err := filepath.Glob(filepath.Join(dir, name+".*"))
	if err != nil || len(sources) != 1 {
		return nil, fmt.Errorf("%s needs one program called %s", dir, name)
	}
	switch source := sources[0]; filepath.Ext(source) {
	case ".c":
		return compiledPeer("gcc", source)
	case ".cpp":
		return compiledPeer("g++", source)
	case ".gp":
		return []string{"gp", "-q", "-f", "-s", "2G", "-D", "nbthreads=1", source}, nil
	case ".m":
		return []string{"octave", "-q", "--norc", source}, nil
	case ".g":
		return []string{"gap", "-q", "-b", "-A", source}, nil
	case ".py":
		return []string{"/usr/bin/python3", source}, nil
	case ".sh":
		return []string{"bash", source}, nil
	default:
		return nil, fmt.Errorf("%s is in no language that the benchmark knows", source)
	}
}

// compiledPeer keeps each build under the hash of its source and headers, since some take a minute.
// The source names what it links in a line "// libraries: -lntl".
func compiledPeer(compiler, source string) ([]string, error) {
	text, err := os.ReadFile(source)
	if err != nil {
		return nil, err
	}
	shared := filepath.Dir(filepath.Dir(source))
	arguments := []string{"-O2", "-march=native", "-I", shared, source}
	if line := regexp.MustCompile(`(?m)^// libraries: (.*)`).FindSubmatch(text); line != nil {
		arguments = slices.Concat(arguments, strings.Fields(string(line[1])), []string{"-lgmpxx", "-lgmp"})
	}
	for _, dir := range []string{filepath.Dir(source), shared} {
		headers, _ := filepath.Glob(filepath.Join(dir, "*.h")) // the pattern is well formed
		for _, header := range headers {
			more, err := os.ReadFile(header)
			if err != nil {
				return nil, err
			}
			text = append(text, more...)
		}
	}
	binary, err := cachePath(fmt.Sprintf("%x", sha256.Sum256(append(text, processor()...))))
	if err != nil {
		return nil, err
	}
	if _, err := os.Stat(binary); err == nil {
		return []string{binary}, nil
	}
	return []string{binary}, execute(compiler, append(arguments, "-o", binary)...)
}

func goPeer(dir string) ([]string, error) {
	binary, err := cachePath("go-peer")
	if err != nil {
		return nil, err
	}
	return []string{binary}, execute("go", "build", "-o", binary, dir)
}

func cachePath(name string) (string, error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	dir := filepath.Join(cache, "gfrepl-bench")
	return filepath.Join(dir, name), os.MkdirAll(dir, 0o700)
}

// installPeers installs the Debian packages that are missing.
func installPeers() error {
	packages := strings.Fields(`time g++ python3 pari-gp gap-core gap-guava libntl-dev libflint-dev libm4ri-dev libm4rie-dev
		libfec-dev libbotan-2-dev octave-communications libitpp-dev nauty fflas-ffpack libopenblas-dev libisal-dev
		zlib1g-dev liblzma-dev`)
	if exec.Command("dpkg", append([]string{"--status"}, packages...)...).Run() == nil {
		return nil
	}
	apt := []string{"env", "DEBIAN_FRONTEND=noninteractive", "apt-get"}
	if os.Geteuid() != 0 {
		apt = append([]string{"sudo"}, apt...)
	}
	if err := execute(apt[0], slices.Concat(apt[1:], []string{"update"})...); err != nil {
		return err
	}
	return execute(apt[0], slices.Concat(apt[1:], []string{"install", "-y", "--no-install-recommends"}, packages)...)
}

// execute runs a command with its output on standard error.
func execute(name string, args ...string) error {
	command := exec.Command(name, args...)
	command.Stdout, command.Stderr = os.Stderr, os.Stderr
	if err := command.Run(); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

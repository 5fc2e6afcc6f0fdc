// Gfrepl is a language and REPL for finite fields, polynomials, matrices,
// error-correcting codes and McEliece.
//
// Run "gfrepl --help" for its usage.
package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"runtime"
	"runtime/debug"
	"strings"

	"gfrepl/lang"
)

// Exit statuses.
const (
	exitOK          = 0
	exitFailed      = 1
	exitUsage       = 2
	exitInterrupted = 130 // as shells report Ctrl-C
)

// version is set by the linker in a release.
var version string

func main() {
	spareAddressSpace()
	os.Exit(run(os.Args[1:]))
}

func run(args []string) int {
	opts, err := parseOptions(args)
	console := newConsole(opts.color)
	status := exitOK
	switch {
	case err != nil:
	case opts.help:
		fmt.Fprint(console, usage())
	case opts.version:
		fmt.Fprintf(console, "gfrepl %s (%s, %s/%s)\n", versionName(), runtime.Version(), runtime.GOOS, runtime.GOARCH)
	case opts.examples && !opts.run:
		err = showExamples(console, opts.operands)
	default:
		status, err = execute(opts, console)
	}
	if err != nil {
		console.report(err)
		status = exitUsage
	}
	if err := console.flush(); err != nil {
		console.report(fmt.Errorf("cannot write the output: %s", reason(err)))
		return exitFailed
	}
	return status
}

func versionName() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version
	}
	return "development"
}

// execute runs the script, the session or both. An error means that the command line was wrong.
func execute(opts options, console *console) (int, error) {
	script, args, err := chooseScript(opts)
	if err != nil {
		return exitUsage, err
	}
	if doubt := opts.doubt(); doubt != nil {
		console.report(doubt)
	}
	opts.interactive = opts.interactive || script == nil
	tuneCollector()
	r := newRunner(opts, args, console)
	defer r.session.Close() // it can fail only as writing does, which the console reports
	status := exitOK
	if script != nil {
		status = r.run(script.Name, script.Text)
	}
	if opts.interactive {
		return converse(r, script == nil), nil
	}
	return status, nil
}

// stdinName stands for standard input in messages.
const stdinName = "<stdin>"

// chooseScript returns the script to run, or nil for none, and its arguments.
func chooseScript(opts options) (script *lang.Source, args []string, err error) {
	switch operands := opts.operands; {
	case opts.examples:
		script, err = findExample(operands[0])
		return script, operands[1:], err
	case opts.texts != nil:
		return &lang.Source{Name: "-e", Text: lang.Decode([]byte(strings.Join(opts.texts, "\n")))}, operands, nil
	case len(operands) == 0 && (opts.interactive || isTerminal(os.Stdin)):
		return nil, nil, nil
	case len(operands) == 0 || operands[0] == "-":
		script, err = readScript(stdinName, os.Stdin)
		return script, operands[min(1, len(operands)):], err
	default:
		script, err = openScript(operands[0])
		return script, operands[1:], err
	}
}

func openScript(path string) (*lang.Source, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, usageError("cannot read "+clip(path)+": "+reason(err), missingScriptHint(path))
	}
	defer file.Close()
	return readScript(path, file)
}

func readScript(name string, from io.Reader) (*lang.Source, error) {
	// One byte past the limit is enough for the parser to refuse the script.
	data, err := io.ReadAll(io.LimitReader(from, lang.MaxSource+1))
	if err != nil {
		return nil, usageError("cannot read "+clip(name)+": "+reason(err), "")
	}
	if len(data) > lang.MaxSource {
		return &lang.Source{Name: name, Text: string(data)}, nil
	}
	return &lang.Source{Name: name, Text: lang.Decode(data)}, nil
}

func missingScriptHint(path string) string {
	// Windows editors add .txt, and its file manager then hides it.
	for _, suffix := range []string{".gf", ".txt", ".gf.txt"} {
		if _, err := os.Stat(path + suffix); err == nil {
			return "did you mean " + path + suffix + "?"
		}
	}
	if example, err := findExample(path); err == nil {
		return "to run the example of that name: gfrepl examples --run " + strings.TrimSuffix(example.Name, ".gf")
	}
	switch {
	case strings.ContainsAny(path, "(^+*="):
		return `to run text, put -e before it: gfrepl -e "factor(x^15 - 1)"`
	case path == "help", path == "version":
		return "did you mean gfrepl --" + path + "?"
	case path == "example":
		return "did you mean gfrepl examples?"
	}
	return ""
}

// reason returns the operating system's explanation, without the call that failed.
func reason(err error) string {
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		return failed.Err.Error()
	}
	return err.Error()
}

// clip shortens text from the command line to suit a message.
func clip(text string) string {
	const longest = 200
	if runes := []rune(text); len(runes) > longest {
		return string(runes[:longest]) + "..."
	}
	return text
}

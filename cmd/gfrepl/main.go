// Gfrepl is a language and REPL for finite fields, polynomials, matrices,
// error-correcting codes and McEliece.
//
// Run "gfrepl --help" for its usage.
package main

import (
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/debug"
	"strings"

	"gfrepl/algebra/random"
	"gfrepl/cmd/gfrepl/internal/terminal"
	"gfrepl/eval"
	"gfrepl/eval/display"
	"gfrepl/eval/host"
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
	console := terminal.NewConsole(opts.color)
	status := exitOK
	switch {
	case err != nil:
	case opts.help:
		fmt.Fprint(console, usage())
	case opts.version:
		fmt.Fprintf(console, "gfrepl %s (%s, %s/%s)\n", versionName(), runtime.Version(), runtime.GOOS, runtime.GOARCH)
	case opts.installKernel:
		status = statusAfter(console, installKernel(opts, console))
	case opts.connection != nil:
		status = statusAfter(console, serveKernel(opts))
	case opts.examples && !opts.run:
		err = showExamples(console, opts.operands)
	default:
		status, err = execute(opts, console)
	}
	if err != nil {
		console.Report(err)
		status = exitUsage
	}
	if err := console.Flush(); err != nil {
		console.Report(fmt.Errorf("cannot write the output: %s", terminal.Reason(err)))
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
func execute(opts options, console *terminal.Console) (int, error) {
	script, args, err := chooseScript(opts)
	if err != nil {
		return exitUsage, err
	}
	if doubt := opts.doubt(); doubt != nil {
		console.Warn(doubt)
	}
	opts.interactive = opts.interactive || script == nil
	tuneCollector()
	session := terminal.NewSession(console, hostOptions(opts, args))
	defer session.Close()
	greeting := "gfrepl " + versionName() + ". Type help for help, and quit or Ctrl-D to leave."
	if script != nil {
		if ending := session.Run(script.Name, script.Text); !opts.interactive {
			return statusOf(ending), nil
		}
		greeting = ""
	}
	return statusAfter(console, session.Converse(greeting)), nil
}

// statusAfter reports err, if there is one, and returns the exit status.
func statusAfter(console *terminal.Console, err error) int {
	if err != nil {
		console.Report(err)
		return exitFailed
	}
	return exitOK
}

func hostOptions(opts options, args []string) host.Options {
	source := random.System()
	if opts.seed != nil {
		source = random.SeededBig(opts.seed)
	}
	return host.Options{
		Session: eval.Options{
			Format: display.Format(opts.format), Echo: opts.echo, Strict: opts.strict,
			Args: args, Random: source, Checkpoints: opts.interactive, Alone: true, LongList: makeRoom,
		},
		Timeout: opts.timeout, TimeoutHint: fmt.Sprintf("--timeout allows %v", opts.timeout),
	}
}

func statusOf(ending host.Ending) int {
	switch ending {
	case host.Finished:
		return exitOK
	case host.Interrupted:
		return exitInterrupted
	}
	return exitFailed
}

// chooseScript returns the script to run, or nil for none, and its arguments.
func chooseScript(opts options) (script *lang.Source, args []string, err error) {
	switch operands := opts.operands; {
	case opts.examples:
		script, err = findExample(operands[0])
		return script, operands[1:], err
	case opts.texts != nil:
		return &lang.Source{Name: "-e", Text: lang.Decode([]byte(strings.Join(opts.texts, "\n")))}, operands, nil
	case len(operands) == 0 && (opts.interactive || terminal.IsTerminal(os.Stdin)):
		return nil, nil, nil
	case len(operands) == 0 || operands[0] == "-":
		script, err = readScript(terminal.StdinName, os.Stdin)
		return script, operands[min(1, len(operands)):], err
	default:
		script, err = openScript(operands[0])
		return script, operands[1:], err
	}
}

func openScript(path string) (*lang.Source, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, usageError("cannot read "+clip(path)+": "+terminal.Reason(err), missingScriptHint(path))
	}
	defer file.Close()
	return readScript(path, file)
}

func readScript(name string, from io.Reader) (*lang.Source, error) {
	// One byte past the limit is enough for the parser to refuse the script.
	data, err := io.ReadAll(io.LimitReader(from, lang.MaxSource+1))
	if err != nil {
		return nil, usageError("cannot read "+clip(name)+": "+terminal.Reason(err), "")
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

// clip shortens text from the command line to suit a message.
func clip(text string) string {
	const longest = 200
	if runes := []rune(text); len(runes) > longest {
		return string(runes[:longest]) + "..."
	}
	return text
}

package main

import (
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"gfrepl/algebra/report"
)

// options is a parsed command line.
type options struct {
	operands []string // the script and its arguments
	texts    []string // of each -e
	seed     *big.Int // nil for the system's randomness
	timeout  time.Duration
	format   string
	color    string
	// connection is the file that --kernel names, or nil.
	connection *string

	examples, run, interactive, echo, strict, installKernel, version, help bool
	// strictIsArgument says that --strict came where it belongs to the script.
	strictIsArgument bool
}

const synopsis = `gfrepl: finite fields, polynomials, error-correcting codes and McEliece

Usage:
  gfrepl                              start a session; type help there
  gfrepl FILE.gf [ARG...]             run a script; the ARGs are the list args
  gfrepl -e TEXT [ARG...]             run TEXT, such as "factor(x^15 - 1)"
  gfrepl < FILE.gf                    run a script from standard input
  gfrepl examples [NAME]              list the examples, or print one
  gfrepl examples --run NAME [ARG...] run one, such as tour
  gfrepl --install-kernel             add gfrepl to Jupyter

Flags:
`

const statuses = `
Exit status: 0 on success, 1 for an error in the script or a failed assert,
2 for a wrong command line, 130 after Ctrl-C.
`

func usage() string {
	text := synopsis
	new(options).flags().VisitAll(func(flag *pflag.Flag) {
		value, meaning := pflag.UnquoteUsage(flag)
		spelling := "    --" + flag.Name
		if flag.Shorthand != "" {
			spelling = "-" + flag.Shorthand + ", --" + flag.Name
		}
		if flag.NoOptDefVal == "" {
			spelling += " " + value
		}
		text += fmt.Sprintf("  %-20s %s\n", spelling, meaning)
	})
	return text + statuses
}

func usageError(cause, hint string) error { return report.Errorf("%s", cause).Hint("%s", hint) }

const seeHelp = "gfrepl --help lists the flags"

func (o *options) flags() *pflag.FlagSet {
	set := pflag.NewFlagSet("gfrepl", pflag.ContinueOnError)
	set.SetOutput(io.Discard)
	set.SortFlags = false
	set.StringArrayVarP(&o.texts, "eval", "e", nil, "run `TEXT`; each further -e is another line")
	set.BoolVarP(&o.interactive, "interactive", "i", false, "stay in a session after the script")
	set.BoolVar(&o.echo, "echo", false, "print each statement before its result")
	set.BoolVar(&o.strict, "strict", false, "make each warning an error; it goes before FILE or NAME")
	set.Func("seed", "make randomness reproducible from the integer `N`", o.setSeed)
	set.Func("timeout", "stop a script, or each input, after `TIME` (30s, 5m)", o.setTimeout)
	set.Func("format", "write results as `KIND`: text, latex, markdown, json", oneOf(&o.format, "text", "latex", "markdown", "json"))
	set.Func("color", "use colour `WHEN`: auto, always, never", oneOf(&o.color, "auto", "always", "never"))
	set.BoolVar(&o.run, "run", false, "run the example instead of printing it")
	set.BoolVar(&o.installKernel, "install-kernel", false, "register this program as a Jupyter kernel")
	set.Func("kernel", "be that kernel, on the connection in `FILE`", func(path string) error {
		o.connection = &path
		return nil
	})
	set.BoolVar(&o.version, "version", false, "print the version")
	set.BoolVarP(&o.help, "help", "h", false, "print this help")
	set.SetNormalizeFunc(func(_ *pflag.FlagSet, name string) pflag.NormalizedName {
		return pflag.NormalizedName(strings.Replace(name, "colour", "color", 1))
	})
	return set
}

// oneOf returns a setter of choice, whose default is the first of those allowed.
func oneOf(choice *string, allowed ...string) func(string) error {
	*choice = allowed[0]
	return func(value string) error {
		if !slices.Contains(allowed, value) {
			return fmt.Errorf("one of %s", strings.Join(allowed, ", "))
		}
		*choice = value
		return nil
	}
}

func (o *options) setSeed(value string) error {
	base := 10
	if strings.HasPrefix(value, "0x") {
		base = 0
	}
	var ok bool
	if o.seed, ok = new(big.Int).SetString(value, base); !ok {
		return errors.New("an integer")
	}
	return nil
}

func (o *options) setTimeout(value string) (err error) {
	if _, err := strconv.ParseFloat(value, 64); err == nil {
		value += "s"
	}
	if o.timeout, err = time.ParseDuration(value); err != nil || o.timeout <= 0 {
		return errors.New("a positive time, such as 30s, 5m or 500ms")
	}
	return nil
}

// parseOptions reads the command line. Flags may follow the script too, but there
// whatever is not a flag of gfrepl's, and all that follows "--", is the script's.
// So are --strict and the kernel's flags, which scripts are free to take as arguments of their own.
func parseOptions(args []string) (options, error) {
	var o options
	set := o.flags()
	for len(args) > 0 {
		arg, taken := args[0], 1
		flag, hasValue := lookUp(set, arg)
		switch hasScript := o.operands != nil || o.texts != nil; {
		case arg == "--":
			o.operands, taken = append(o.operands, args[1:]...), len(args)
		case arg == "examples" && !hasScript && !o.examples:
			o.examples = true
		case flag == nil && (arg == "-" || !strings.HasPrefix(arg, "-") || o.isArgument(arg)):
			o.operands = append(o.operands, arg)
		case flag == set.Lookup("strict") && o.isArgument(arg):
			o.operands, o.strictIsArgument = append(o.operands, arg), true
		case (flag == set.Lookup("install-kernel") || flag == set.Lookup("kernel")) && o.isArgument(arg):
			o.operands = append(o.operands, arg)
		case flag == nil:
			return o, unknownFlag(set, arg)
		default:
			if !hasValue && flag.NoOptDefVal == "" {
				taken = min(2, len(args))
			}
			if err := set.Parse(args[:taken]); err != nil {
				return o, valueError(arg, err)
			}
		}
		args = args[taken:]
	}
	return o, o.check()
}

// doubt returns a warning about the command line, or nil.
func (o *options) doubt() error {
	if !o.strictIsArgument || o.strict {
		return nil
	}
	return usageError("--strict after the script's name is passed to the script in args, and does not make warnings errors",
		"for the flag, put --strict straight after gfrepl; for an argument, put -- before it")
}

// isArgument reports whether arg, which looks like a flag, is meant for the script.
func (o *options) isArgument(arg string) bool {
	if o.texts != nil {
		return '0' <= arg[1] && arg[1] <= '9'
	}
	return o.operands != nil && (o.run || !o.examples)
}

// lookUp returns the flag that arg names, or the last of several short ones, or nil.
func lookUp(set *pflag.FlagSet, arg string) (flag *pflag.Flag, hasValue bool) {
	if long, ok := strings.CutPrefix(arg, "--"); ok {
		name, _, hasValue := strings.Cut(long, "=")
		return set.Lookup(name), hasValue
	}
	letters, ok := strings.CutPrefix(arg, "-")
	if !ok {
		return nil, false
	}
	for i := range len(letters) {
		if flag = set.ShorthandLookup(letters[i : i+1]); flag == nil || flag.NoOptDefVal == "" && i < len(letters)-1 {
			return nil, false
		}
	}
	return flag, false
}

func valueError(arg string, err error) error {
	if bad, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		name := "--" + bad.GetFlag().Name
		if bad.GetFlag().NoOptDefVal != "" {
			return usageError(name+" takes no value", seeHelp)
		}
		return usageError(fmt.Sprintf("%s must be %v, not %q", name, bad.Unwrap(), clip(bad.GetValue())), "")
	}
	return usageError(arg+" needs a value", seeHelp)
}

func unknownFlag(set *pflag.FlagSet, arg string) error {
	hint := seeHelp
	if name := strings.TrimLeft(arg, "-"); len(name) > 1 {
		set.VisitAll(func(flag *pflag.Flag) {
			if hint == seeHelp && strings.HasPrefix(flag.Name, name) {
				hint = "did you mean --" + flag.Name + "?"
			}
		})
	}
	return usageError("there is no flag "+clip(arg), hint)
}

func (o *options) check() error {
	switch {
	case o.help || o.version:
	case o.installKernel && o.connection != nil:
		return usageError("--install-kernel cannot be used with --kernel", seeHelp)
	case (o.installKernel || o.connection != nil) &&
		(o.operands != nil || o.texts != nil || o.examples || o.interactive || o.echo || o.format != "text"):
		return usageError("a kernel runs no script, and of the flags it takes only --strict, --seed and --timeout", "try gfrepl --install-kernel")
	case o.run && (!o.examples || len(o.operands) == 0):
		return usageError("--run needs the name of an example", "try gfrepl examples --run tour")
	case o.examples && o.texts != nil:
		return usageError("-e cannot be used with examples", seeHelp)
	case o.examples && !o.run && len(o.operands) > 1:
		return usageError("examples takes one name", "to run one with arguments: gfrepl examples --run NAME ARG...")
	}
	return nil
}

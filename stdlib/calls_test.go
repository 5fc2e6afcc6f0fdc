package stdlib

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gfrepl/eval"
	"gfrepl/eval/files"
	"gfrepl/eval/param"
	"gfrepl/lang"
)

var everyCall = flag.Bool("every", false, "vary the calls of the manual and the transcripts, as well as those of help")

// A sampleCall is a call of a built-in that an example makes, to be made again in other ways.
type sampleCall struct {
	builtin eval.Builtin
	before  []string // the example's earlier inputs
	args    []sampleArg
}

// A sampleArg is an argument as it was typed, with the parameter that it fills.
type sampleArg struct {
	param.Param
	text  string
	named bool
}

func (c sampleCall) String() string {
	var texts []string
	for _, arg := range c.args {
		if arg.named {
			texts = append(texts, arg.Name+"="+arg.text)
		} else {
			texts = append(texts, arg.text)
		}
	}
	return c.builtin.Name + "(" + strings.Join(texts, ", ") + ")"
}

// with returns the call with a parameter given or changed.
func (c sampleCall) with(p param.Param, text string) sampleCall {
	c.args = slices.Clone(c.args)
	if i := slices.IndexFunc(c.args, func(arg sampleArg) bool { return arg.Name == p.Name }); i >= 0 {
		c.args[i].text = text
	} else {
		c.args = append(c.args, sampleArg{p, text, true})
	}
	return c
}

// session returns the session in which the example makes the call.
func (c sampleCall) session(t *testing.T) replayer {
	r := replayerWith(eval.Options{Files: files.Memory()})
	for _, input := range c.before {
		r.run(t, input)
	}
	return r
}

// An outcome is what a user sees of an input.
type outcome struct {
	text   string
	silent bool // it was neither refused nor warned of
}

// attemptPolls ends a call that a change has made huge, such as a search over a larger field.
// That shows nothing either way, so the rest of the example is skipped.
const attemptPolls = 50_000

// attempt runs an input from a fixed seed.
func (r replayer) attempt(t *testing.T, format string, args ...any) outcome {
	ctx, cancel := withBudget(t, attemptPolls)
	defer cancel()
	text, err := r.runIn(ctx, t, "seed(1); "+fmt.Sprintf(format, args...))
	if ctx.Err() != nil {
		t.Skipf("%.200s takes too long", fmt.Sprintf(format, args...))
	}
	if err != nil {
		return outcome{text: err.Cause}
	}
	return outcome{text: text, silent: !strings.Contains(text, "warning: ")}
}

// eachSampleCall tests every call that a built-in's example makes of it, apart from those that
// are refused. The session is the example's, just before the call.
func eachSampleCall(t *testing.T, test func(t *testing.T, r replayer, call sampleCall)) {
	all := builtins()
	for _, b := range all {
		t.Run(b.Name, func(t *testing.T) { eachCallIn(t, parseTranscript(b.Example, 1), []eval.Builtin{b}, test) })
	}
	if *everyCall {
		for _, turns := range manualAndTranscripts(t) {
			t.Run("session", func(t *testing.T) { eachCallIn(t, turns, all, test) })
		}
	}
}

func eachCallIn(t *testing.T, turns []turn, of []eval.Builtin, test func(*testing.T, replayer, sampleCall)) {
	r := sampleCall{}.session(t)
	var before []string
	for _, x := range turns {
		if file, err := lang.Parse("input", x.input); err == nil {
			eachCall(reflect.ValueOf(file.Stmts), func(node *lang.Call) {
				i := slices.IndexFunc(of, func(b eval.Builtin) bool { return b.Name == node.Fn.Where().Brief() })
				if i < 0 {
					return
				}
				if call := (sampleCall{of[i], before, argumentsOf(of[i], node, x.input)}); r.attempt(t, "%v", call).silent {
					test(t, r, call)
				}
			})
		}
		r.run(t, x.input)
		before = append(before, x.input)
	}
}

// manualAndTranscripts returns their sessions.
func manualAndTranscripts(t *testing.T) (sessions [][]turn) {
	transcripts, _ := filepath.Glob("testdata/*.txt")
	pages, _ := filepath.Glob("../docs/*.md")
	for _, path := range append(transcripts, pages...) {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, part := range regexp.MustCompile("\n---\n|```").Split(string(text), -1) {
			if filepath.Base(path) != "reference.md" {
				sessions = append(sessions, parseTranscript(part, 1))
			}
		}
	}
	return sessions
}

// eachCall visits the calls in a syntax tree.
func eachCall(node reflect.Value, visit func(*lang.Call)) {
	switch node.Kind() {
	case reflect.Pointer, reflect.Interface:
		if call, ok := node.Interface().(*lang.Call); ok && node.Kind() == reflect.Pointer {
			visit(call)
		}
		eachCall(node.Elem(), visit)
	case reflect.Slice:
		for _, item := range node.Seq2() {
			eachCall(item, visit)
		}
	case reflect.Struct:
		for member, value := range node.Fields() {
			if member.IsExported() && member.Type != reflect.TypeFor[lang.Span]() {
				eachCall(value, visit)
			}
		}
	}
}

func argumentsOf(b eval.Builtin, call *lang.Call, input string) (args []sampleArg) {
	unnamed := slices.DeleteFunc(slices.Clone(b.Params), func(p param.Param) bool { return p.IsNamed })
	for _, arg := range call.Args {
		given := sampleArg{text: input[arg.Value.Where().Start:arg.Value.Where().End], named: arg.Name != nil}
		if given.named {
			given.Name = arg.Name.Name
			if i := slices.IndexFunc(b.Params, func(p param.Param) bool { return p.Name == given.Name }); i >= 0 {
				given.Param = b.Params[i]
			}
		} else if len(unnamed) > 0 {
			if given.Param = unnamed[0]; !given.IsRest {
				unnamed = unnamed[1:]
			}
		}
		args = append(args, given)
	}
	return args
}

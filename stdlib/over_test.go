package stdlib

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func TestNoBuiltinIgnoresOver(t *testing.T) {
	eachSampleCall(t, func(t *testing.T, r replayer, call sampleCall) {
		checkRing(t, r, call)
		checkExtension(t, r, call)
		checkField(t, r, call)
	})
}

// named binds the call's arguments to variables, which keep the field that they were made in, and returns the call of those.
func (c sampleCall) named(t *testing.T, r replayer, prefix, format string) sampleCall {
	c.args = slices.Clone(c.args)
	for i, arg := range c.args {
		if name := prefix + strconv.Itoa(i); !arg.IsLazy && r.attempt(t, "%s = %s", name, fmt.Sprintf(format, arg.text)).silent {
			c.args[i].text = name
		}
	}
	return c
}

// unmovable says why a built-in may give another result once its arguments are moved to an extension.
func unmovable() map[string]string {
	return map[string]string{
		"time":     "it measures",
		"lightest": "any lightest word will do",
		"syndrome": "the moved code has another H",
		"decode":   "the moved code has another decoder",
	}
}

// If "use F" changes what a call gives, so does "over F".
func checkField(t *testing.T, r replayer, call sampleCall) {
	plain, under := r.attempt(t, "str(%v)", call), r.attempt(t, "str(%v) over GF(3)", call)
	if !under.silent || under != plain {
		return
	}
	if after := call.session(t).attempt(t, "use GF(3); str(%v)", call); after.silent && after != plain {
		t.Errorf("%v over GF(3) is still %s but after use GF(3) it is %s", call, plain.text, after.text)
	}
}

// Under "over" an extension, an argument counts as if it had been moved there.
func checkExtension(t *testing.T, r replayer, call sampleCall) {
	r.mustRun(t, `wider = GF((%s)^2, name="ω")
fn lifted(v) { if type(v) == "code" { return code(v.G) over wider }; return v over wider }`, strings.Trim(r.Prompt(), "GF()> "))
	held := call.named(t, r, "held", "%s")
	moved := held.named(t, r, "moved", "lifted(%s)")
	if unmovable()[call.builtin.Name] != "" || !r.attempt(t, "kept = %v over wider", held).silent || !r.attempt(t, "due = %v over wider", moved).silent {
		return
	}
	kept, due := r.attempt(t, "kept"), r.attempt(t, "due")
	if kept != due && r.attempt(t, "kept == due").text != "true\n" {
		t.Errorf("%s%v over an extension is %s but with its arguments moved there it is %s", r.Prompt(), call, kept.text, due.text)
	}
}

// Z(4) is no field, so a call is refused under it if its result depends on the field.
func checkRing(t *testing.T, r replayer, call sampleCall) {
	seen := r.attempt(t, "str(%v) over Z(4)", call)
	if !seen.silent {
		return
	}
	if other := r.attempt(t, "str(%v) over GF(3)", call); other.silent && other != seen && seen == r.attempt(t, "str(%v)", call) {
		t.Errorf("%s%v over Z(4) is %s as it is with no over", r.Prompt(), call, seen.text)
	}
}

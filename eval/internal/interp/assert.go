package interp

import (
	"slices"
	"strings"

	"gfrepl/algebra/report"
	"gfrepl/eval/display"
	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/diag"
	"gfrepl/lang"
)

type assertion struct {
	cond    node
	test    test        // its quick form
	message node        // may be nil
	decided []lang.Span // the comparisons whose being false makes cond false
}

func (s *assertion) exec(in *Interp) (flow, error) {
	if holds, ok := s.test(in); ok && holds {
		return flowNext, nil
	}
	failed, outer := failure{want: s.decided}, in.failure
	in.failure = &failed
	holds, err := in.condition(s.cond)
	if in.failure = outer; holds || err != nil {
		return flowNext, err
	}
	cause, where := "assertion failed", s.cond.source().Where()
	if s.message != nil {
		message, err := in.value(s.message)
		if err != nil {
			return flowNext, err
		}
		text, err := in.Text(message)
		if err != nil {
			return flowNext, err
		}
		cause += ": " + diag.ClipTo(text, sideWidth)
	}
	if failed.comparison != nil {
		where = failed.comparison.Span
		cause += "\n  left:  " + in.side(failed.left) + "\n  right: " + in.side(failed.right)
	}
	return flowNext, diag.At(where, report.Errorf("%s", cause))
}

// A failure is the last comparison in an assertion's own text that was false.
type failure struct {
	want        []lang.Span
	comparison  *lang.Compare
	left, right Value
}

// wants reports whether f, which may be nil, is to be told if the comparison is false.
func (f *failure) wants(comparison *lang.Compare) bool {
	return f != nil && slices.Contains(f.want, comparison.Span)
}

func (f *failure) note(comparison *lang.Compare, left, right Value) {
	f.comparison, f.left, f.right = comparison, left, right
}

// comparisonsIn returns the comparisons whose being false makes expr false.
func comparisonsIn(expr lang.Expr) []lang.Span {
	var all []lang.Span
	for {
		switch x := arith.Bare(expr).(type) {
		case *lang.Compare:
			return append(all, x.Span)
		case *lang.Over:
			expr = x.X
		case *lang.Binary:
			if x.Op != lang.And {
				return all
			}
			all, expr = append(all, comparisonsIn(x.Y)...), x.X
		default:
			return all
		}
	}
}

// sideWidth is the most characters of each side of a failed assertion.
const sideWidth = 300

// side returns one side of a failed assertion.
func (in *Interp) side(v Value) string {
	style := in.Style
	style.Abridge = true
	text, err := display.String(in.Ctx, in.QuotedTree(v), style)
	if err != nil || len(text) > sideWidth {
		return in.Brief(v)
	}
	if f := fieldShown(v); f != nil && !f.Equal(in.Current) {
		text += " over " + diag.FieldName(f)
	}
	return strings.ReplaceAll(text, "\n", "\n         ")
}

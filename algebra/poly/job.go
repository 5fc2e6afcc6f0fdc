package poly

import (
	"context"
	"fmt"
	"math/rand/v2"
	"runtime"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/modmat"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// pollEvery is the work between looks at the context, in words of coefficients.
const pollEvery = 1 << 14

// pollWork is pollEvery for products. WebAssembly has no carry-less multiplication, and cannot abandon a step.
func pollWork() int {
	if runtime.GOARCH == "wasm" {
		return pollEvery / 64
	}
	return pollEvery
}

// unpolledRun is the most coefficients that a long row operation takes at once.
const unpolledRun = 1 << 11

// job is one call from outside the package. Its methods are the algorithms.
// When the context ends they unwind by a panic that finish turns into the
// call's error, which keeps error plumbing out of every product and remainder.
// A nil job is never interrupted.
type job struct {
	ctx   context.Context
	spent int64
	src   *random.Source
	quick rand.PCG
	space *workspace
	tiles *modmat.Workspace
	// untabled counts the products that tables would have made quicker.
	untabled int
}

type interruption struct{ err error }

func begin(ctx context.Context) *job { return &job{ctx: ctx} }

// finish must be deferred by whoever called begin.
func (j *job) finish(err *error) {
	switch stopped := recover().(type) {
	case nil:
	case interruption:
		*err = stopped.err
	default:
		panic(stopped)
	}
}

// must ends the job if err is not nil.
func (j *job) must(err error) {
	if err != nil {
		panic(interruption{err})
	}
}

// spend accounts for work on n coefficients in f, and polls now and then.
func (j *job) spend(f *field.Field, n int) {
	if j == nil {
		return
	}
	limbs := int64(1 + f.Width()/64)
	if j.spent += int64(f.Words(max(n, 0))+1) * limbs * limbs; j.spent >= int64(pollWork()) {
		j.poll()
	}
}

func (j *job) poll() {
	if j != nil {
		j.spent = 0
		j.must(j.ctx.Err())
	}
}

func (j *job) tell(task string, done, total int) {
	if j != nil {
		j.must(report.Tell(j.ctx, report.Progress{Task: task, Done: float64(done), Total: float64(total)}))
	}
}

// source is for the randomised algorithms. The stream is fixed: the answers
// never depend on it, and this way the running time and the working do not either.
func (j *job) source() *random.Source {
	if j.src == nil {
		j.src = random.Seeded(1)
	}
	return j.src
}

// draw returns a nearly uniform element for a search that no working shows. It spares a short job the start of a source.
func (j *job) draw(f *field.Field) field.Elem {
	if q := f.Size(); q.IsUint64() {
		return field.Label(j.quick.Uint64() % q.Uint64())
	}
	return f.Random(j.source())
}

// CheckDegree refuses a degree at which a polynomial over f would be too large.
func CheckDegree(f *field.Field, degree int) error {
	if err := limit.Check("the degree", degree, limit.Degree); err != nil {
		return err
	}
	if float64(degree)*float64(f.Width()) <= 8*limit.Bytes {
		return nil
	}
	return limit.CheckBytes(fmt.Sprintf("a polynomial of degree %d over %s", degree, f.Short()), float64(degree), float64(f.Width()))
}

// brief writes p for a message: in full if it is short, and else by its degree.
func brief(p Poly) string {
	const mostTerms, mostLetters = 24, 120
	if p.v.Weight() <= mostTerms {
		if text := p.String(); len(text) <= mostLetters {
			return text
		}
	}
	return fmt.Sprintf("a polynomial of degree %d", p.Degree())
}

package eval

import (
	"math/big"
	"runtime"
	"runtime/debug"
	"runtime/metrics"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// The limits of the interpreter. Those of the mathematics are in package limit.
const (
	// maxCalls bounds how deep function calls nest.
	maxCalls = 10_000
	// MaxNesting bounds how deep lists nest where they are printed or compared.
	MaxNesting = 500
	// maxImports bounds how deep imports nest.
	maxImports = 100
	// maxFractionBits bounds a fraction's numerator and denominator, since reducing
	// one takes quadratic time and cannot be interrupted.
	maxFractionBits = 1 << 19
	// maxScan bounds the items that a comprehension or a built-in goes through without keeping them.
	maxScan = 1<<31 - 1
	// maxMemory bounds the bytes that a session's values hold together. The bound is
	// lower if the Go runtime's memory limit is under 1 GiB.
	maxMemory = 512 << 20

	// maxDepth bounds nested expressions and blocks across all calls. Each takes
	// under 2 KB of stack.
	maxDepth = 6 * maxCalls
	// auditBytes is how much is allocated between two looks at the heap.
	auditBytes = 2 << 20
	// valueBytes is a generous size for a small value and its place in a list.
	valueBytes = 64
	// slotBytes is a place in a list.
	slotBytes = 16
	// turnBytes is what a turn of a loop, or a call, may keep in closures and scopes.
	turnBytes = 256
)

// A budget counts what a program can use up.
type budget struct {
	calls, depth, loops, comparing int
	unaudited                      int // bytes allocated since the last look at the heap
}

func errTooDeep() error {
	return report.Errorf("function calls nest too deep: the limit is %d", maxCalls).
		Hint("check that the recursion stops, or write it as a loop")
}

func errNesting() error {
	return report.Errorf("lists nest too deep: the limit is %d", MaxNesting)
}

// CheckItems refuses a list of n items if that is too many.
func CheckItems(n int) error { return limit.Check("the number of items", n, limit.Items) }

// CheckScan refuses to go through n items if that is too many.
func CheckScan(n int) error { return limit.Check("the number of items to go through", n, maxScan) }

// charge accounts for a new value. It is on the heap already, so this keeps room for one copy.
func (e *Env) charge(v Value) error { return e.Reserve(valueBytes + storage(v)) }

// ReserveItems is [CheckItems], and [Env.Reserve] for the list.
func (e *Env) ReserveItems(n int) error {
	if err := CheckItems(n); err != nil {
		return err
	}
	return e.Reserve(n * slotBytes)
}

// Reserve accounts for an allocation, and refuses it if the heap is full.
func (e *Env) Reserve(bytes int) error {
	if e.unaudited += bytes; e.unaudited < auditBytes {
		return nil
	}
	return e.audit(uint64(bytes))
}

func (e *Env) audit(coming uint64) error {
	e.unaudited = 0
	// The rest of what the process may take is for garbage and for work in progress.
	most := uint64(min(maxMemory, debug.SetMemoryLimit(-1)/2))
	if heapBytes()+coming <= most+most/16 {
		return nil
	}
	if runtime.GC(); heapBytes()+coming <= most {
		return nil
	}
	return report.Errorf("the values would take more memory than the limit of %d MB", most>>20).
		Hint("keep fewer large values at once; v = 0 frees what v holds")
}

func heapBytes() uint64 {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

// storage estimates the bytes that v holds, not counting what its items hold.
func storage(v Value) int {
	const wordBytes = 8
	switch v := v.(type) {
	case *big.Int:
		return v.BitLen() / 8
	case *big.Rat:
		return (v.Num().BitLen() + v.Denom().BitLen()) / 8
	case Decimal:
		return storage(v.Rat)
	case string:
		return len(v)
	case Bytes:
		return len(v)
	case List:
		return len(v) * slotBytes
	case field.Vec:
		return len(v.Words()) * wordBytes
	case Erased:
		return storage(v.Word) + len(v.Positions)*wordBytes
	case Poly:
		return storage(v.Coeffs())
	case *matrix.Matrix:
		return v.Rows() * v.Field().Words(v.Cols()) * wordBytes
	case *Record:
		return auditBytes >> 9
	case *field.Field, Object:
		return auditBytes >> 5 // of unknown size, so look often
	}
	return 0
}

// checkWord refuses a word of n symbols of f if that is too large.
func checkWord(f *field.Field, n int) error {
	if err := limit.Check("the length of the word", n, limit.Length); err != nil {
		return err
	}
	return limit.CheckBytes("the word", float64(n), float64(f.Width()))
}

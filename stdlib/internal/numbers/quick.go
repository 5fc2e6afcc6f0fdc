package numbers

import (
	"math/big"
	"math/bits"

	"gfrepl/algebra/integer"
	"gfrepl/algebra/integer/machine"
	"gfrepl/eval"
)

// These are the quick forms of the built-ins, mostly for integers below 2^64. They leave every refusal to Run.

// smallProduct is the number of words in a result that needs no check of its size.
const smallProduct = 256

// quickPrimeBits is the size of a number whose test takes too little time to be interrupted.
const quickPrimeBits = 1024

// oneWord returns the only argument, if it is a word from least up.
func oneWord(args []eval.Value, least uint64) (uint64, bool) {
	if len(args) != 1 {
		return 0, false
	}
	return Word(args[0], least)
}

// long returns the argument at a place, if there are count arguments and it is positive, beyond an int, and at most smallProduct words.
func long(args []eval.Value, count, place int) (*big.Int, bool) {
	if len(args) != count {
		return nil, false
	}
	n, ok := args[place].(*big.Int)
	return n, ok && n.Sign() > 0 && len(n.Bits()) <= smallProduct
}

func adopt(n *big.Int, err error) (eval.Value, error) {
	if err != nil {
		return nil, err
	}
	return eval.Adopt(n, ""), nil
}

// TwoWords returns the only two arguments, if they are words from leastA and leastB up.
func TwoWords(args []eval.Value, leastA, leastB uint64) (a, b uint64, ok bool) {
	if len(args) != 2 {
		return 0, 0, false
	}
	a, isWord := Word(args[0], leastA)
	b, ok = Word(args[1], leastB)
	return a, b, ok && isWord
}

// Congruence returns the only two arguments as a mod n and n, if they are integers below 2^64 and n > 0.
func Congruence(args []eval.Value) (a, n uint64, ok bool) {
	if len(args) != 2 {
		return 0, 0, false
	}
	a, sign, isWord := Magnitude(args[0])
	if n, ok = Word(args[1], 1); !ok || !isWord {
		return 0, 0, false
	}
	if a %= n; sign < 0 {
		a = machine.SubMod(0, a, n)
	}
	return a, n, true
}

func quickIsPrime(_ *eval.Env, args []eval.Value) (eval.Value, error) {
	if n, ok := oneWord(args, 0); ok {
		return machine.IsPrime(n), nil
	}
	if n, ok := long(args, 1, 0); ok && n.BitLen() <= quickPrimeBits {
		return integer.IsPrime(n), nil
	}
	return nil, nil
}

func quickIsPrimePower(_ *eval.Env, args []eval.Value) (eval.Value, error) {
	if q, ok := oneWord(args, 0); ok {
		_, m := machine.PrimePower(q)
		return m > 0, nil
	}
	return nil, nil
}

func quickPhi(e *eval.Env, args []eval.Value) (eval.Value, error) {
	if n, ok := oneWord(args, 1); ok {
		return BoxWord(e, machine.Phi(n)), nil
	}
	return nil, nil
}

func quickMobius(_ *eval.Env, args []eval.Value) (eval.Value, error) {
	if n, ok := oneWord(args, 1); ok {
		return machine.Mobius(n), nil
	}
	return nil, nil
}

func quickNextPrime(e *eval.Env, args []eval.Value) (eval.Value, error) {
	if n, ok := oneWord(args, 0); ok {
		if p, fits := machine.NextPrime(n); fits {
			return BoxWord(e, p), nil
		}
	}
	return nil, nil
}

func quickJacobi(e *eval.Env, args []eval.Value) (eval.Value, error) {
	if a, n, ok := Congruence(args); ok && n%2 == 1 {
		return machine.Jacobi(a, n), nil
	}
	if n, ok := long(args, 2, 1); ok && n.Bit(0) == 1 {
		if a, ok := eval.AsInteger(args[0]); ok && len(a.Bits()) <= smallProduct {
			return integer.Jacobi(e.Context(), a, n, nil)
		}
	}
	return nil, nil
}

func quickSqrt(e *eval.Env, args []eval.Value) (eval.Value, error) {
	if n, ok := oneWord(args, 0); ok {
		return BoxWord(e, machine.Root(n, 2)), nil
	}
	if n, ok := long(args, 1, 0); ok {
		return adopt(integer.Root(e.Context(), n, 2))
	}
	return nil, nil
}

func quickRoot(e *eval.Env, args []eval.Value) (eval.Value, error) {
	if n, k, ok := TwoWords(args, 0, 1); ok && k <= 64 {
		return BoxWord(e, machine.Root(n, int(k))), nil
	}
	if n, ok := long(args, 2, 0); ok {
		if k, ok := args[1].(int); ok && k > 0 {
			return adopt(integer.Root(e.Context(), n, k))
		}
	}
	return nil, nil
}

func quickLog(e *eval.Env, args []eval.Value) (eval.Value, error) {
	if n, base, ok := TwoWords(args, 1, 2); ok {
		return machine.Log(n, base), nil
	}
	if n, ok := long(args, 2, 0); ok {
		if base, ok := args[1].(int); ok && base > 1 {
			return e.Int(integer.Log(n, big.NewInt(int64(base)))), nil
		}
	}
	return nil, nil
}

func quickFactorial(e *eval.Env, args []eval.Value) (eval.Value, error) {
	if n, ok := oneWord(args, 0); ok && n <= smallProduct {
		if product, fits := machine.Factorial(n); fits {
			return BoxWord(e, product), nil
		}
		return integer.Factorial(int(n)), nil
	}
	return nil, nil
}

func quickBinomial(e *eval.Env, args []eval.Value) (eval.Value, error) {
	if n, k, ok := TwoWords(args, 0, 0); ok {
		if ways, fits := machine.Binomial(n, k); fits {
			return BoxWord(e, ways), nil
		}
		if k = min(k, n-k); k <= smallProduct {
			return integer.BinomialBig(new(big.Int).SetUint64(n), int(k)), nil
		}
	}
	if n, ok := long(args, 2, 0); ok {
		if k, ok := args[1].(int); ok && 0 < k && k <= smallProduct/len(n.Bits()) {
			return adopt(integer.BinomialBig(n, k), nil)
		}
	}
	return nil, nil
}

func quickXor(e *eval.Env, args []eval.Value) (eval.Value, error) {
	if u, v, ok := TwoWords(args, 0, 0); ok {
		return BoxWord(e, u^v), nil
	}
	if len(args) == 2 && eval.IsInteger(args[0]) && eval.IsInteger(args[1]) {
		u, _ := eval.AsInteger(args[0])
		v, _ := eval.AsInteger(args[1])
		if max(u.BitLen(), v.BitLen()) <= 64*smallProduct {
			return eval.Adopt(new(big.Int).Xor(u, v), ""), nil
		}
	}
	return nil, nil
}

func quickReflect(e *eval.Env, args []eval.Value) (eval.Value, error) {
	if n, width, ok := TwoWords(args, 0, 0); ok && width <= 64 && n>>width == 0 {
		return BoxWord(e, bits.Reverse64(n)>>(64-width)), nil
	}
	return nil, nil
}

func quickAbs(e *eval.Env, args []eval.Value) (eval.Value, error) {
	if len(args) == 1 {
		if n, _, ok := Magnitude(args[0]); ok {
			return BoxWord(e, n), nil
		}
	}
	return nil, nil
}

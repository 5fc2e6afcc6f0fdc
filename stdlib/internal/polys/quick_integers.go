package polys

import (
	"math/big"
	"math/bits"

	"gfrepl/algebra/integer"
	"gfrepl/algebra/integer/machine"
	"gfrepl/algebra/limit"
	"gfrepl/eval"
	"gfrepl/stdlib/internal/numbers"
)

// These are the quick forms of the built-ins that serve both integers and polynomials,
// mostly for integers below 2^64. They leave every refusal to Run.

// foldWords combines the sizes of two or more arguments, or of the items of one list. It returns nil if one is no word.
func foldWords(e *eval.Env, args []eval.Value, combine func(a, b uint64) (result uint64, fits bool)) eval.Value {
	if len(args) == 1 {
		args, _ = args[0].(eval.List)
	}
	if len(args) == 0 {
		return nil
	}
	total, _, ok := numbers.Magnitude(args[0])
	for i := 1; i < len(args) && ok; i++ {
		var n uint64
		if n, _, ok = numbers.Magnitude(args[i]); ok {
			total, ok = combine(total, n)
		}
	}
	if !ok {
		return nil
	}
	return numbers.BoxWord(e, total)
}

// shortPair returns the only two arguments, if they are integers so short that Euclid's algorithm takes moments.
func shortPair(args []eval.Value) (a, b *big.Int, ok bool) {
	const shortBits = 4096
	if len(args) != 2 || !eval.IsInteger(args[0]) || !eval.IsInteger(args[1]) {
		return nil, nil, false
	}
	a, _ = eval.AsInteger(args[0])
	b, _ = eval.AsInteger(args[1])
	return a, b, max(a.BitLen(), b.BitLen()) <= shortBits
}

func quickGCD(e *eval.Env, args []eval.Value) (eval.Value, error) {
	if d := foldWords(e, args, func(a, b uint64) (uint64, bool) { return machine.GCD(a, b), true }); d != nil {
		return d, nil
	}
	if a, b, ok := shortPair(args); ok {
		d, err := integer.GCD(e.Context(), a, b, nil)
		return eval.Adopt(d, ""), err
	}
	return nil, nil
}

func quickLCM(e *eval.Env, args []eval.Value) (eval.Value, error) {
	if a, b, ok := numbers.TwoWords(args, 1, 1); ok {
		return numbers.MulAdd(a/machine.GCD(a, b), b, 0), nil
	}
	if multiple := foldWords(e, args, machine.LCM); multiple != nil {
		return multiple, nil
	}
	if a, b, ok := shortPair(args); ok {
		return eval.Adopt(integer.LCM(a, b), ""), nil
	}
	if len(args) == 1 {
		items, _ := args[0].(eval.List)
		return lcmInBatches(e, items)
	}
	return nil, nil
}

// lcmInBatches returns nil unless all the items are words. A pass over the long multiple serves a batch of them.
func lcmInBatches(e *eval.Env, items eval.List) (eval.Value, error) {
	const batchBits = 2048
	multiple, batch, item := big.NewInt(1), big.NewInt(1), new(big.Int)
	for i, v := range items {
		n, _, ok := numbers.Magnitude(v)
		if !ok || n == 0 || multiple.BitLen() > limit.IntegerBits {
			break
		}
		if batch = integer.LCM(batch, item.SetUint64(n)); batch.BitLen() < batchBits && i < len(items)-1 {
			continue
		}
		if err := e.Context().Err(); err != nil {
			return nil, err
		}
		if multiple, batch = integer.LCM(multiple, batch), big.NewInt(1); i == len(items)-1 && multiple.BitLen() < limit.IntegerBits {
			return eval.Adopt(multiple, ""), nil
		}
	}
	return nil, nil
}

func quickXGCD(e *eval.Env, args []eval.Value) (eval.Value, error) {
	if len(args) != 2 {
		return nil, nil
	}
	a, signA, isWordA := numbers.Magnitude(args[0])
	b, signB, isWordB := numbers.Magnitude(args[1])
	if !isWordA || !isWordB {
		if a, b, ok := shortPair(args); ok {
			d, s, t, err := integer.XGCD(e.Context(), a, b, nil)
			return eval.List{eval.Adopt(d, ""), eval.Adopt(s, ""), eval.Adopt(t, "")}, err
		}
		return nil, nil
	}
	d, s, t := machine.XGCD(a, b)
	return eval.List{numbers.BoxWord(e, d), eval.Adopt(s*int64(signA), ""), eval.Adopt(t*int64(signB), "")}, nil
}

func quickDivmod(e *eval.Env, args []eval.Value) (eval.Value, error) {
	if a, b, ok := numbers.TwoWords(args, 0, 1); ok {
		return eval.List{numbers.BoxWord(e, a/b), numbers.BoxWord(e, a%b)}, nil
	}
	if a, b, ok := shortPair(args); ok && b.Sign() > 0 {
		quotient, rest := new(big.Int).DivMod(a, b, new(big.Int))
		return eval.List{eval.Adopt(quotient, ""), eval.Adopt(rest, "")}, nil
	}
	return nil, nil
}

func quickDivides(_ *eval.Env, args []eval.Value) (eval.Value, error) {
	if d, n, ok := numbers.TwoWords(args, 1, 0); ok {
		return n%d == 0, nil
	}
	if d, n, ok := shortPair(args); ok && d.Sign() != 0 {
		return new(big.Int).Rem(n, d).Sign() == 0, nil
	}
	return nil, nil
}

// toFactor returns the size and sign of the only argument, or 0 if that is no word.
func toFactor(args []eval.Value) (n uint64, sign int) {
	if len(args) == 1 {
		n, sign, _ = numbers.Magnitude(args[0])
	}
	return n, sign
}

func quickFactor(e *eval.Env, args []eval.Value) (eval.Value, error) {
	n, sign := toFactor(args)
	if n == 0 {
		return nil, nil
	}
	powers := machine.Factor(n)
	result := factorisation{args[0], sign, make([]factorPower, len(powers))}
	for i, power := range powers {
		result.powers[i] = factorPower{numbers.BoxWord(e, power.Prime), power.Times}
	}
	return result, nil
}

func quickFactors(e *eval.Env, args []eval.Value) (eval.Value, error) {
	if n, _ := toFactor(args); n > 0 {
		return eval.ListOf(machine.Factor(n), func(p machine.Power) eval.Value { return numbers.BoxWord(e, p.Prime) }), nil
	}
	return nil, nil
}

func quickDivisors(e *eval.Env, args []eval.Value) (eval.Value, error) {
	if n, _ := toFactor(args); n > 0 {
		divisors := machine.Divisors(n)
		return eval.ListOf(divisors, func(d uint64) eval.Value { return numbers.BoxWord(e, d) }), e.ReserveItems(len(divisors))
	}
	return nil, nil
}

func quickOrder(e *eval.Env, args []eval.Value) (eval.Value, error) {
	if q, n, ok := numbers.Congruence(args); ok {
		if order := machine.Order(q, n); order > 0 {
			return numbers.BoxWord(e, order), nil
		}
	}
	return nil, nil
}

// quickCRT lets the last congruence take the solution beyond a word, and also serves two of longer numbers.
func quickCRT(_ *eval.Env, args []eval.Value) (eval.Value, error) {
	if len(args) != 2 {
		return nil, nil
	}
	residues, _ := args[0].(eval.List)
	moduli, _ := args[1].(eval.List)
	x, lcm := uint64(0), uint64(1)
	for i := 0; i < len(moduli) && len(residues) == len(moduli); i++ {
		a, n, ok := numbers.Congruence([]eval.Value{residues[i], moduli[i]})
		if !ok {
			break
		}
		t, period, ok := machine.SolveLinear(machine.SubMod(a, x%n, n), lcm, n)
		if ok && i == len(moduli)-1 {
			return numbers.MulAdd(lcm, t, x), nil
		}
		if hi, _ := bits.Mul64(lcm, period); !ok || hi != 0 {
			break
		}
		x, lcm = x+lcm*t, lcm*period
	}
	a, b, areResidues := shortPair(residues)
	if m, n, ok := shortPair(moduli); ok && areResidues && m.Sign() > 0 && n.Sign() > 0 {
		if x, _, ok := integer.CRT(a, m, b, n); ok {
			return eval.Adopt(x, ""), nil
		}
	}
	return nil, nil
}

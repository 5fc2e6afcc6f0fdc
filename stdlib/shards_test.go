package stdlib

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"gfrepl/eval"
	"gfrepl/eval/files"
)

// A shardedCall has @ where shard= goes.
type shardedCall struct{ setUp, call string }

func (s shardedCall) with(shard string) string { return strings.Replace(s.call, "@", shard, 1) }

func shardedCalls() []shardedCall {
	const syndrome = `H = random_matrix(30, 60); s = H * random_word(60, weight=8)`
	calls := []shardedCall{
		{``, `simulate(golay(24), p=0.05, trials=700@)`},
		{``, `simulate(bch(15, 7), errors=2..4, trials=100, confidence=0.9@)`},
		{``, `simulate(hamming(3), p=[0.001, 0.02, 0.3], trials=3000, until=12@)`},
		{``, `simulate(rs(7, 3), erase=0.3, errors=1, trials=3@)`},
		{``, `simulate(convolutional([0o7, 0o5]), ebn0=[1, 2], trials=70, length=20@)`},
		{`C = ldpc(48)`, `simulate(C, ebn0=2, trials=150@)`},
		{``, `simulate(polar(32, 16), ebn0=1, trials=150, until=9@)`},
		{``, `simulate(turbo(convolutional([0o7, 0o5], feedback=0o7, tail=true), qpp(40, 3, 10)), ebn0=0, trials=40@)`},
		{``, `simulate(code(words=['000', '011', '101']), burst=2, trials=50@)`},
		{``, `simulate(gabidulin(GF(16)([1, 2, 4, 8]), 2), rank=1..2, trials=40@)`},
		{``, `simulate(css(hamming(3).H, hamming(3).H), p=0.1, trials=50@)`},
		{`key = mdpc(37, 3, t=4)`, `simulate(key, trials=50@)`},
		{``, `weights(golay(24)@)`},
		{``, `weights(bch(31, t=2)@)`},
		{``, `weights(rs(15, 7)@)`},
		{``, `weights(hamming(3)@) over GF(4)`},
		{``, `weights(code(words=['000', '011', '101'])@)`},
		{`C = random_code(9, 5) over GF(2^70)`, `weights(C@)`},
		{`C = random_code(50, 25)`, `mindist(C@)`},
		{`C = extend(random_code(40, 30))`, `mindist(C@)`},
		{`C = random_code(12, 5) over GF(65537)`, `mindist(C@)`},
		{``, `mindist(qr(47)@)`},
		{``, `mindist(rs(15, 7)@)`},
		{``, `mindist(code(words=['0000', '0111', '1011', '1111'])@)`},
		{`C = random_code(60, 30)`, `mindist(C, trials=4@)`},
		{``, `mindist(bicycle(6, 6, [[3, 0], [0, 1], [0, 2]], [[0, 3], [1, 0], [2, 0]])@)`},
		{``, `mindist(stabilizer(["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"])@)`},
		{``, `mindist(hypergraph_product(repetition(3).H, repetition(4).H)@)`},
		{`H = dual(qr(47)).G`, `mindist(css(H, H)@)`},
		{``, `isd(qr(47), w=11, details=true@)`},
		{`H = random_matrix(10, 20) over GF(9); s = H * (random_word(20, weight=4) over GF(9))`, `isd(H, s, 4, details=true@)`},
		{`H = [I(31) | circulant(random_word(31))]; s = H * random_word(62, weight=6)`, `isd(H, s, 6, cyclic=31, details=true@)`},
		{`k = mceliece(64, t=4).public; c = encrypt(k, random_word(k.k))`, `attack(k, c, method="prange", details=true@)`},
		{`k = mceliece(64, t=4).public; m = random_word(k.k); c = encrypt(k, m); d = encrypt(k, m)`, `attack(k, c, resent=d@)`},
		{`k = mceliece(rs(15, 7)).public; c = encrypt(k, random_word(7) over GF(16))`, `attack(k, c@)`},
		{`k = mdpc(37, 3, t=3).public; c = encrypt(k, random_word(37))`, `attack(k, c@)`},
	}
	for _, method := range []string{"prange", "lee-brickell", "stern", "dumer", "mmt", "bjmm"} {
		calls = append(calls, shardedCall{syndrome, `isd(H, s, 8, details=true, method="` + method + `"@)`})
	}
	return calls
}

// Each part is made after a fresh seed, as in a process of its own, and goes through a file.
func TestPartsMergeToTheSingleRun(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, s := range shardedCalls() {
		t.Run(s.with(""), func(t *testing.T) {
			r := replayerWith(eval.Options{Files: files.Memory()})
			r.mustRun(t, "seed(5); %s\nwhole = %s; after = random_word(40)", s.setUp, s.with(""))
			for _, n := range []int{1, 2, 7} {
				for i := range n {
					runtime.GOMAXPROCS(1 + i%3)
					r.mustRun(t, "seed(5); %s\nsave(%s, \"%d-%d\"); assert random_word(40) == after", s.setUp, s.with(fmt.Sprintf(", shard=[%d, %d]", i, n)), n, n-i)
				}
				r.mustRun(t, `merged = merge("%d-*"); assert merged == whole; assert str(merged) == str(whole)`, n)
			}
		})
	}
}

func TestPartsOfOneSessionShareAStream(t *testing.T) {
	newReplayer().mustRun(t, `seed(3); a = simulate(golay(24), p=0.1, trials=99); b = isd(qr(47), w=11); after = random_word(40)
		seed(3); A = []; B = []
		for i in 0..2 { A = A + [simulate(golay(24), p=0.1, trials=99, shard=[i, 3])]; B = B + [isd(qr(47), w=11, shard=[i, 3])] }
		assert merge(A) == a and merge(B) == b and random_word(40) == after`)
}

// The fixture has the parts of one job for each form of data.
func TestPartsOfVersionTwoStillMerge(t *testing.T) {
	newReplayer().mustRun(t, `rates, counts, distance, search = load("testdata/saved/parts-v2.txt")
		seed(1); assert merge(rates) == simulate(golay(24), p=[0.05, 0.1], trials=2000, until=20)
		assert merge(counts) == [1, 0, 0, 7, 7, 0, 0, 1] and merge(distance) == 11
		assert merge(search) == '0000010' and search[1].shard == [1, 2]`)
}

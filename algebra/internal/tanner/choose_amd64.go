//go:build !purego

package tanner

import "golang.org/x/sys/cpu"

func roundOfLanes(totals, before, sent, scratch []vector, rows *lists, r *rule) {
	if !cpu.X86.HasAVX2 || len(sent) == 0 {
		roundPortable(totals, before, sent, scratch, rows, r)
		return
	}
	round := sumProductAVX2
	if r.minSum {
		round = minSumAVX2
	}
	round(&totals[0][0], &before[0][0], &sent[0][0], &scratch[0][0], rows.start, rows.items, &r.keep[0])
}

func testLanes(unmet *vector, totals []vector, rows *lists) {
	if !cpu.X86.HasAVX2 {
		testPortable(unmet, totals, rows)
		return
	}
	testAVX2(&unmet[0], &totals[0][0], len(totals), rows.start, rows.items)
}

func hasQuads() bool { return cpu.X86.HasAVX2 }

// answerQuads has every check answer, and reports whether every message is in range.
func answerQuads(sent, totals []float64, q *quads, sums, scratch []quad, least, most float64) bool {
	const allLanes = 0b1111
	return len(sent) == 0 || answerAVX2(&sent[0], &totals[0], &q.bits[0][0], q.weights, &sums[0][0], &scratch[0][0], 1, least, most) == allLanes
}

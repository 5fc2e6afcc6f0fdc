//go:build !amd64 || purego

package tanner

func roundOfLanes(totals, before, sent, scratch []vector, rows *lists, r *rule) {
	roundPortable(totals, before, sent, scratch, rows, r)
}

func testLanes(unmet *vector, totals []vector, rows *lists) { testPortable(unmet, totals, rows) }

func hasQuads() bool { return false }

func answerQuads(_, _ []float64, _ *quads, _, _ []quad, _, _ float64) bool { return false }

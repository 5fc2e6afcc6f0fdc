package convolutional_test

import (
	"testing"

	"gfrepl/algebra/poly"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// The working's last table lists the streams of its lightest path, which it multiplies out apart from the trellis.
func TestTheWorkingShowsACodewordOfTheFreeDistance(t *testing.T) {
	src := random.Seeded(7)
	for _, f := range smallFields() {
		for range 50 {
			c, rec := randomCode(f, false, src), new(report.Recorder)
			d := must(c.SearchFreeDistance(t.Context(), rec))
			var streams *report.Table
			for _, step := range rec.Steps() {
				if table, ok := step.(*report.Table); ok {
					streams = table
				}
			}
			weight := 0
			for _, row := range streams.Rows {
				weight += row[1].(poly.Poly).Coeffs().Weight()
			}
			if plain := must(c.FreeDistance(t.Context())); weight != d || plain != d {
				t.Errorf("%v over %v: the working has d = %d and a codeword of weight %d, and without it d = %d", c.Taps(), f, d, weight, plain)
			}
		}
	}
}

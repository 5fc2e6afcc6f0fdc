package block

import (
	"context"
	"fmt"

	"gfrepl/algebra/code/internal/index"
	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
)

// A RankMetric is the structure of a code whose errors are measured by their rank over a
// subfield. Its design counts in rank; its bounds on d are Hamming's, as for every code.
type RankMetric struct{ *galois.Embedding }

// RankMetric returns the subfield of the code's own metric, or of the code over the same
// field whose decoder it uses. It is nil for a code in Hamming's metric.
func (c *Code) RankMetric() *galois.Embedding {
	if metric, ok := Structure[RankMetric](c); ok {
		return metric.Embedding
	}
	if o := c.Origin; o != nil && o.Lift != nil && o.Parent.Field.Equal(c.Field) {
		return o.Parent.RankMetric()
	}
	return nil
}

func (c *Code) hasOwnRankMetric() bool {
	_, own := Structure[RankMetric](c)
	return own
}

// NoCodewordWithinRank is [NoCodewordWithin] in the rank metric.
func NoCodewordWithinRank(radius int) Answer {
	return Answer{Reason: fmt.Sprintf("no codeword is within rank distance %d of the word", radius)}
}

// verifyRank is [Request.VerifyError] in the rank metric. The erased symbols do not count towards the rank.
func (r *Request) verifyRank(ctx context.Context, metric *galois.Embedding, result *Result, message field.Vec) error {
	result.Method, result.Erasures = r.Method, r.Erasures
	if result.Reason == "" {
		rank, err := metric.Rank(ctx, r.ErrorPattern(result.Codeword), nil)
		switch s := len(r.Erasures); {
		case err != nil:
			return err
		case result.Distance > 0 && s >= result.Distance:
			result.Reason = TooManyErasures(s, result.Distance).Reason
		case result.Distance > 0 && 2*rank+s >= result.Distance:
			result.Reason = NoCodewordWithinRank((result.Distance - 1 - s) / 2).Reason
		case r.Radius > 0 && rank > r.Radius:
			result.Reason = NoCodewordWithinRank(r.Radius).Reason
		default:
			result.OK, result.Message, result.Error = true, message, r.Word.Minus(result.Codeword)
			result.Positions = index.Without(result.Error.Support(), r.Erasures)
			return nil
		}
	}
	result.Codeword = field.Vec{}
	return nil
}

package alternant

import (
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// DecodeSyndromes finds the error that has the given power sums. The request's word is 0.
func DecodeSyndromes(ctx context.Context, c *block.Code, syndromes field.Vec, r block.Request, rec *report.Recorder) (block.Result, error) {
	d, err := decoderOfSyndromes(ctx, c, syndromes, r.Method)
	if err != nil {
		return block.Result{}, err
	}
	if rec != nil {
		d.explainGivenSyndromes(syndromes, rec)
	}
	found, err := d.diagnose(ctx, syndromes, r.Erasures, rec)
	if err != nil {
		return block.Result{}, err
	}
	a, e := found.answer(syndromes), r.Word.Clone()
	if a.Reason == "" {
		// With no word to test, the error must give back the syndromes.
		sums, err := d.SumsAt(ctx, found.positions, found.values, syndromes.Len())
		if err != nil {
			return block.Result{}, err
		}
		if !sums.Equal(syndromes) {
			a.Reason = NoShortLocator(syndromes.Len() / 2)
		}
		vec.Scatter(e, found.positions, found.values)
	}
	result := block.Result{Answer: a}
	if r.VerifyError(&result, e); rec != nil {
		c.ExplainResult(&result, rec)
	}
	return result, nil
}

func decoderOfSyndromes(ctx context.Context, c *block.Code, syndromes field.Vec, m *block.Method) (*keyEquationDecoder, error) {
	s, ok := map[*block.Method]solver{&Berlekamp: byBerlekamp, &Euclid: byEuclid, &Peterson: byPeterson}[m]
	if !ok {
		return nil, report.Errorf("only the methods berlekamp, euclid and peterson work from syndromes alone")
	}
	checks, err := PowerSums(ctx, c)
	switch asked := c.Design.Asked; {
	case err != nil:
		return nil, err
	case syndromes.Len() != checks.Count && (asked == 0 || syndromes.Len() != asked-1):
		return nil, report.Errorf("the code has %s, not %d", block.Counted(checks.Count, "syndrome"), syndromes.Len()).
			Hint("syndromes(C, r) shows them for a word r")
	case !checks.field().Equal(syndromes.Field()):
		return nil, report.Errorf("the syndromes are in %s, but those of the code lie in %s", syndromes.Field(), checks.field())
	}
	return &keyEquationDecoder{Checks: checks, solver: s}, nil
}

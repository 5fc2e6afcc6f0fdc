package output

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"gfrepl/algebra/channel"
	"gfrepl/algebra/information"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/stdlib/internal/plot"
)

// shannonLimits returns the lines that limit= asks for, on an axis with the given label.
func shannonLimits(c *eval.Call, plotted eval.List, axis string) (lines []plot.Series) {
	if !c.Has("limit") || c.Value("limit") == false {
		return nil
	}
	kind, name, unit := information.BPSK, "with BPSK", ""
	switch axis {
	case ebn0Label, "":
		unit = " dB"
	case "sigma":
	case "p":
		kind, name = information.Symmetric, "for a binary code"
	case "erase":
		kind, name = information.Erasure, "with erasures"
	default:
		c.Fail("limit", report.Errorf("there is no Shannon limit on an axis of %s", axis).Hint("it goes with ebn0, sigma, p or erase"))
	}
	for _, rate := range limitRates(c, plotted) {
		x, err := kind.Limit(rate, nil)
		if c.Check("limit", err); axis == "sigma" {
			x = channel.Sigma(x, rate)
		}
		if math.IsInf(x, 0) {
			c.Fail("limit", report.Errorf("the rate 0 can bear any noise"))
		}
		lines = append(lines, plot.Series{Name: fmt.Sprintf("Shannon limit at rate %.3g %s: %.3g%s", rate, name, x, unit), Upright: new(big.Rat).SetFloat64(x)})
	}
	return lines
}

// limitRates returns the rate that limit= gives, or those of the codes that are plotted.
func limitRates(c *eval.Call, plotted eval.List) (rates []float64) {
	if c.Value("limit") != true {
		return []float64{c.Float("limit")}
	}
	for _, v := range plotted {
		if runs, ok := v.(eval.Sequence); ok && runs.Len() > 0 {
			v = runs.At(0)
		}
		if !isSimulation(v) {
			continue
		}
		if exact := numberIn(c, v, "rate", 0); exact != nil {
			if rate, _ := exact.Float64(); !slices.Contains(rates, rate) {
				rates = append(rates, rate)
			}
		}
	}
	if rates == nil {
		c.Fail("limit", report.Errorf("nothing that is plotted gives the rate of its code").Hint("give the rate, as in limit=1/2"))
	}
	return rates
}

package code

import "gfrepl/algebra/code/internal/block"

// Method names a decoding algorithm.
type Method string

// The decoding methods. The empty Method asks for the code's default.
const (
	MethodNearest   Method = "nearest"
	MethodSyndrome  Method = "syndrome"
	MethodBerlekamp Method = "berlekamp"
	MethodEuclid    Method = "euclid"
	MethodPeterson  Method = "peterson"
	MethodPatterson Method = "patterson"
	MethodTrapping  Method = "trapping"
	MethodBurst     Method = "burst"
	MethodGolay     Method = "golay"
	MethodHadamard  Method = "hadamard"
	MethodMajority  Method = "majority"
	MethodList      Method = "list" // which for a polar code is MethodSCList

	MethodSumProduct Method = "sum-product"
	MethodMinSum     Method = "min-sum"
	MethodBitFlip    Method = "bit-flip"
	MethodPeeling    Method = "peeling"
	MethodSC         Method = "sc"
	MethodSCList     Method = "sc-list"
	MethodOSD        Method = "osd"
	MethodChase      Method = "chase"
)

// Methods returns every decoding method.
func Methods() []Method { return each(table.Names(), func(name string) Method { return Method(name) }) }

// MethodInfo is what a front end needs in order to offer a method.
type MethodInfo struct {
	Summary string
	// Options are those that it honours of "erasures", "complete", "radius", "priors",
	// "p" and "soft", which methods share.
	Options  []string
	Settings []Setting
}

// A Setting is an option of one method, such as a number of iterations.
type Setting struct {
	Name, Summary string
	Default       any      // an int, float64 or string; a value must have the same type
	Choices       []string // the strings allowed
}

// Info describes the method, and reports whether there is one of that name.
func (m Method) Info() (MethodInfo, bool) {
	method, err := table.Method(string(m))
	if err != nil {
		return MethodInfo{}, false
	}
	return MethodInfo{method.Summary, method.Takes.Names(), each(method.Settings, func(s block.Setting) Setting { return Setting(s) })}, true
}

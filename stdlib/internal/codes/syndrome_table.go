package codes

import (
	"slices"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/eval"
	"gfrepl/eval/display"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

func syndromeTableBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "syndrome_table", Area: kit.AreaCoding,
		Params:  param.List{kit.CodeParam("C")},
		Summary: "Lists the leader of each coset with its syndrome, and marks the ties.",
		Help: `Leaders come in order of weight, and then with the earliest errors first. The ties of a
coset are its other words of least weight, up to 255 of them. T[i] is a record with leader,
syndrome, weight and ties; T.leader is a whole column.`,
		Example: `GF(2)> syndrome_table(code(['10111'; '01110']))
leader  syndrome  ties
─────────────────────────
00000   000
10000   111
01000   110
00100   100
00010   010
00001   001
10100   011       [00011]
10010   101       [00101]
`,
		Run: runSyndromeTable,
	}, {
		Name: "standard_array", Area: kit.AreaCoding,
		Params:  param.List{kit.CodeParam("C")},
		Summary: "Lays out every word of the space, one coset to a row.",
		Help: `The first row is the code, and the first column is the leaders of syndrome_table(C).
A[i] is a row, and A[i][j] a word.`,
		Example: `GF(2)> standard_array(code(['10111'; '01110']))
00000 │ 01110  10111  11001
──────┼────────────────────
10000 │ 11110  00111  01001
01000 │ 00110  11111  10001
00100 │ 01010  10011  11101
00010 │ 01100  10101  11011
00001 │ 01111  10110  11000
10100 │ 11010  00011  01101
10010 │ 11100  00101  01011
`,
		Run: func(c *eval.Call) (eval.Value, error) {
			rows, err := groundCodeArg(c, "C").StandardArray(c.Context())
			return standardArray(rows), err
		},
	}}
}

func runSyndromeTable(c *eval.Call) (eval.Value, error) {
	warnOfRightIdentity(c, Arg(c, "C"))
	cosets, err := groundCodeArg(c, "C").SyndromeTable(c.Context())
	if err != nil {
		return nil, err
	}
	table := &kit.ResultTable{Name: "syndrome table", Columns: []string{"leader", "syndrome"}, Count: len(cosets)}
	if slices.ContainsFunc(cosets, func(coset code.Coset) bool { return len(coset.Leaders) > 1 }) {
		table.Columns = append(table.Columns, "ties")
	}
	table.Record = func(i int) *eval.Record {
		leaders := cosets[i].Leaders
		record := &eval.Record{Name: "coset"}
		return record.Add("leader", leaders[0]).Add("syndrome", cosets[i].Syndrome).Add("weight", leaders[0].Weight()).Add("ties", leaders[1:])
	}
	return table, nil
}

// standardArray is a list of cosets that prints as a table.
type standardArray [][]field.Vec

func (a standardArray) Kind() string { return "standard array" }

func (a standardArray) Len() int { return len(a) }

func (a standardArray) At(i int) eval.Value { return eval.Adopt(a[i], "") }

func (a standardArray) Show(*eval.Env) any {
	row := func(i int) []any { return eval.ListOf(a[i], func(w field.Vec) eval.Value { return w }) }
	return display.Table{Header: row(0), Len: len(a) - 1, Row: func(i int) []any { return row(i + 1) }, Labelled: true}
}

package standards

import (
	"fmt"
	"math/big"
	"slices"

	"gfrepl/algebra/crc"
	"gfrepl/eval"
	"gfrepl/eval/display"
)

// checkText is the message whose CRC the catalogue lists.
const checkText = "123456789"

// crcValue is a record of a CRC's parameters, which prints them in hex as the catalogue does.
type crcValue struct {
	*eval.Record
	check *crc.CRC
	extra []eval.Member // what identify_crc found out about it
}

func newCRCValue(check *crc.CRC) crcValue {
	p, record := check.Params(), &eval.Record{Name: "CRC"}
	if p.Name != "" {
		record.Add("name", p.Name)
	}
	record.Add("generator", check.Generator()).Add("width", p.Width).Add("poly", p.Poly).Add("init", p.Init)
	record.Add("refin", p.ReflectIn).Add("refout", p.ReflectOut).Add("xorout", p.XorOut)
	return crcValue{Record: record.Add("check", check.Sum([]byte(checkText))), check: check}
}

// with adds the members that a new value does not have yet.
func (v crcValue) with(extra []eval.Member) crcValue {
	for _, m := range extra {
		if !slices.Contains(v.AttrNames(), m.Name) {
			v.Members, v.extra = append(v.Members, m), append(v.extra, m)
		}
	}
	return v
}

// Equal compares the parameters, and not the names.
func (v crcValue) Equal(_ *eval.Env, other eval.Value) (bool, error) {
	theirs, ok := other.(crcValue)
	if !ok {
		return false, eval.Unlike(v, other)
	}
	return v.check.Params().Equal(theirs.check.Params()), nil
}

// shown returns how a member prints.
func (v crcValue) shown(e *eval.Env, name string) any {
	member, _ := v.Attr(e, name)
	if n, isNumber := member.(*big.Int); isNumber {
		return fmt.Sprintf("%#x", n)
	}
	return e.Tree(member)
}

func (v crcValue) Show(e *eval.Env) any {
	shown := display.Record{Kind: v.Name}
	for _, name := range v.AttrNames() {
		if member := v.shown(e, name); member != "" {
			shown.Members = append(shown.Members, display.Member{Name: name, Value: member})
		}
	}
	return shown
}

package crc

import (
	_ "embed"
	"iter"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"gfrepl/algebra/internal/names"
	"gfrepl/algebra/report"
)

//go:embed catalogue.txt
var catalogue string

// firstName is the column of catalogue.txt where a CRC's names begin.
const firstName = 6

// entries yields the columns of each row of the catalogue.
func entries() iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		for line := range strings.Lines(catalogue) {
			if !strings.HasPrefix(line, "#") && !yield(strings.Fields(line)) {
				return
			}
		}
	}
}

// Names lists the catalogue's CRCs by width, without their aliases.
func Names() []string {
	var list []string
	for columns := range entries() {
		list = append(list, columns[firstName])
	}
	return list
}

// WithPoly yields the catalogue's CRCs, of any width, whose Poly is that number.
func WithPoly(poly *big.Int) iter.Seq[Params] {
	return func(yield func(Params) bool) {
		column := " " + poly.Text(16) + " "
		for line := range strings.Lines(catalogue) {
			if strings.HasPrefix(strings.TrimLeft(line, "0123456789"), column) && !yield(parseEntry(strings.Fields(line))) {
				return
			}
		}
	}
}

// HasKnownGenerator reports whether some CRC of the catalogue has the same generator.
func (p Params) HasKnownGenerator() bool {
	for known := range WithPoly(p.Poly) {
		if known.Width == p.Width {
			return true
		}
	}
	return false
}

// Lookup finds a CRC by its catalogue name or an alias, ignoring case and punctuation.
// A name that different programs use for different CRCs is refused.
func Lookup(name string) (Params, error) {
	key := names.Key(name)
	if key == "crcccitt" || key == "crc16ccitt" {
		return Params{}, report.Errorf("%q names different CRCs in different programs", name).
			Hint(`write "CRC-16/KERMIT" (reflected, init 0), "CRC-16/XMODEM" (init 0) or "CRC-16/IBM-3740" (init 0xffff)`)
	}
	// A name that is spelt as in the catalogue is found by a search of the text, with no key made for each alias.
	for _, end := range [...]string{" ", "\n"} {
		if at := strings.Index(catalogue, " "+name+end); at >= 0 {
			row, _, _ := strings.Cut(catalogue[strings.LastIndexByte(catalogue[:at], '\n')+1:], "\n")
			if columns := strings.Fields(row); row[0] != '#' && slices.Contains(columns[firstName:], name) {
				return parseEntry(columns), nil
			}
		}
	}
	var known []string
	for columns := range entries() {
		for _, alias := range columns[firstName:] {
			if names.Key(alias) == key {
				return parseEntry(columns), nil
			}
			known = append(known, alias)
		}
	}
	return Params{}, report.Errorf("the catalogue has no CRC named %.40q", name).
		Hint("the nearest name is %q; crcs() lists them all", names.Nearest(name, known))
}

// parseEntry reads a row of the embedded catalogue, all of which the tests check.
func parseEntry(columns []string) Params {
	hex := func(text string) *big.Int {
		if word, err := strconv.ParseUint(text, 16, 64); err == nil { // a process's first SetString costs as much as checking 500 kB
			return new(big.Int).SetUint64(word)
		}
		n, _ := new(big.Int).SetString(text, 16)
		return n
	}
	width, _ := strconv.Atoi(columns[0])
	return Params{
		Name: columns[firstName], Width: width, Poly: hex(columns[1]), Init: hex(columns[2]),
		ReflectIn: columns[3] == "y", ReflectOut: columns[4] == "y", XorOut: hex(columns[5]),
	}
}

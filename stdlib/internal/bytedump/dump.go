package bytedump

import (
	"bytes"
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"

	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/stdlib/internal/pasted"
)

// A dump is lines of an offset, numbers, and perhaps the same bytes as characters.
// A line of * stands for repeats of the line above, and the last may be an offset alone.
// A dump does not say in what base either is written, so each way is tried against the offsets.

// A row is a line of a dump.
type row struct {
	number  int
	offset  string
	rest    string // with the space before it
	repeats bool   // a * follows
}

// A dump's style is what its first line shows.
type dump struct {
	rows   []row
	marked bool // the offset ends in a colon or a dash
	stars  bool
}

// cutRows returns the rows of a text, if every line starts with what could be an offset.
func cutRows(text string) (d dump, ok bool) {
	number := 0
	for l := range strings.Lines(text) {
		number++
		l = strings.TrimLeft(strings.TrimRight(l, "\n"), " \t")
		word, _ := cutHexPrefix(l[:strings.IndexAny(l+" ", " \t:")])
		switch {
		case strings.TrimSpace(l) == "", len(d.rows) == 0 && isPreamble(l):
		case word == "*" && len(d.rows) > 0:
			d.rows[len(d.rows)-1].repeats, d.stars = true, true
		case len(word) < shortestOffset || len(word) > 16 || !isHex(word) || len(d.rows) > limit.Items:
			return d, false
		default:
			_, rest, _ := strings.Cut(l, word)
			if mark := strings.HasPrefix(rest, ": ") || strings.HasPrefix(rest, ":\t") || strings.HasPrefix(rest, " - "); mark {
				rest, d.marked = strings.TrimLeft(rest, " ")[1:], true
			}
			d.rows = append(d.rows, row{number: number, offset: word, rest: rest})
		}
	}
	return d, len(d.rows) > 0
}

// isPreamble recognises the command that made a dump, and the ruler of a hex editor.
func isPreamble(l string) bool {
	return strings.HasPrefix(l, "$ ") || strings.HasPrefix(l, "Offset") && strings.Contains(l, "00 01 02")
}

func (d dump) startsAtZero() bool { return strings.Trim(d.rows[0].offset, "0") == "" }

// firstNumber returns the word after the first offset.
func (d dump) firstNumber() string {
	rest := strings.TrimSpace(d.rows[0].rest)
	word, _ := cutHexPrefix(rest[:strings.IndexAny(rest+" ", " \t")])
	return word
}

// startsWithOffset reports whether the first word is wider than the next, and is 0 or a round number set apart.
func (d dump) startsWithOffset() bool {
	first := d.rows[0]
	isRound := d.isApart() && strings.HasPrefix(first.offset, "0") && strings.HasSuffix(first.offset, "0")
	return len(first.offset) > len(d.firstNumber()) && (d.startsAtZero() || isRound)
}

func (d dump) isApart() bool { return strings.HasPrefix(d.rows[0].rest, "  ") }

// isSurely reports whether the text cannot be plain groups of hex digits, whatever its offsets say.
func (d dump) isSurely() bool {
	offset := d.rows[0].offset
	isOd := len(offset) == odOffset && offset[0] == '0' && len(d.firstNumber()) != odOffset
	isLong := len(offset) > shortestOffset
	return d.marked || d.stars || isOd || d.startsWithOffset() && (isLong && len(d.rows) > 1 || d.isApart() && (isLong || d.startsAtZero()))
}

const shortestOffset = 4 // digits

// odOffset is the digits in an offset of od, and of hexdump without -C.
const odOffset = 7

func readDump(ctx context.Context, text string) (reading Reading, isDump bool, err error) {
	d, ok := cutRows(text)
	if !ok || d.rows[0].rest == "" {
		return reading, false, nil
	}
	reading, err = d.read(ctx)
	if d.isSurely() {
		return reading, true, err
	}
	if err != nil {
		return reading, false, nil
	}
	// Offsets that count the bytes of line after line, or characters that spell them, are no accident.
	plain, notPlain := readDigits(text)
	const shortestLine = 8 // bytes
	if notPlain != nil || len(d.rows) > 1 && len(reading.Data) > shortestLine*(len(d.rows)-1) && d.rows[1].rest != "" {
		return reading, true, nil
	}
	if d.startsWithOffset() && plain.Doubt == nil {
		plain.Doubt = report.Errorf("all %d bytes are read, but %s may be the offset of a dump of %d", len(plain.Data), d.rows[0].offset, len(reading.Data)).
			Hint("put a colon after an offset, or spaces between all the bytes")
		return plain, true, nil
	}
	return reading, false, nil
}

// radixes lists the bases that the offsets may be in. Those of one group are equally likely.
func (d dump) radixes(u unit) [][]int {
	const lineOfBytes = 4 * 16 // characters
	last := d.rows[max(len(d.rows)-2, 0)].rest
	isShort := u.size == 1 && len(last) < lineOfBytes
	// hexdump fills out its last line with spaces, and sets all words but its default ones further apart than od does.
	switch isWide := u.size == 2 && strings.HasPrefix(last, "  "); {
	case len(d.rows[0].offset) != odOffset || d.marked:
		return [][]int{{16}, {10}}
	case isWide || strings.HasSuffix(last, "    ") && u.radix != 0:
		return [][]int{{16}, {8}, {10}}
	case isShort || strings.HasSuffix(last, "<") || u.size > 2 || u.size == 2 && u.radix == 8 || u.size == 1 && u.radix >= 10: // forms that hexdump lacks
		return [][]int{{8}, {10}, {16}}
	}
	return [][]int{{16, 8}, {10}}
}

// read tries each unit and radix. It returns the first that fits, or the error of the likeliest.
func (d dump) read(ctx context.Context) (Reading, error) {
	var fits [][]byte
	var firstErr error
	for _, u := range d.units() {
		if u.digits == 4 && u.swapped && d.marked && fits != nil {
			break // xxd -e -g2 is too rare to doubt xxd for
		}
		parts, err := d.decode(ctx, u)
		if err != nil {
			firstErr = cmp.Or(firstErr, err)
		} else if data, err := d.assemble(parts, u); err != nil {
			firstErr = err // it says more, since the numbers were read
		} else if fits = append(fits, data); d.stars && len(d.rows[0].offset) == odOffset {
			const decimal = 10 // as od -Ad writes offsets; only a * can hide the difference
			if lengths, err := d.lengths(parts, u, decimal); err == nil {
				fits = append(fits, join(parts, lengths))
			}
		}
	}
	switch {
	case len(fits) == 0 && firstErr == nil:
		return Reading{}, report.Errorf("line %d: %q is not a number of any dump that can be read", d.rows[0].number, pasted.Clip(d.firstNumber())).Hint("dump it with xxd or hexdump -C")
	case len(fits) == 0:
		return Reading{}, firstErr
	}
	reading := Reading{Data: fits[0]}
	if other := slices.IndexFunc(fits, func(data []byte) bool { return !bytes.Equal(data, fits[0]) }); other > 0 {
		reading.Doubt = report.Errorf("the dump is read as %s, but another tool would write %s in the same way", brief(fits[0]), brief(fits[other])).
			Hint("dump it with xxd or hexdump -C")
	}
	return reading, nil
}

func (d dump) decode(ctx context.Context, u unit) ([][]byte, error) {
	parts := make([][]byte, len(d.rows))
	for i, r := range d.rows {
		var ok bool
		if parts[i], ok = u.readRow(r.rest); !ok {
			return nil, report.Errorf("line %d of the dump has %q, which is not its numbers and their characters", r.number, pasted.Clip(strings.TrimSpace(r.rest)))
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return parts, nil
}

// assemble joins the bytes of the rows, if their offsets agree in some radix.
func (d dump) assemble(parts [][]byte, u unit) ([]byte, error) {
	var firstErr error
	for _, group := range d.radixes(u) {
		var lengths []int
		for _, radix := range group {
			found, err := d.lengths(parts, u, radix)
			switch {
			case err != nil && firstErr == nil:
				firstErr = err
			case err == nil && lengths != nil && !slices.Equal(found, lengths):
				return nil, report.Errorf("the offsets may be hexdump's, in hexadecimal, or od's, in octal, and the length depends on which").Hint("dump it with -v, xxd or hexdump -C")
			case err == nil:
				lengths = found
			}
		}
		if lengths != nil {
			return join(parts, lengths), nil
		}
	}
	return nil, firstErr
}

// lengths returns how many bytes each row stands for.
func (d dump) lengths(parts [][]byte, u unit, radix int) ([]int, error) {
	offsets := make([]uint64, len(d.rows))
	for i, r := range d.rows {
		var err error
		if offsets[i], err = strconv.ParseUint(r.offset, radix, 64); err != nil || i > 0 && offsets[i] < offsets[i-1] {
			return nil, report.Errorf("line %d of the dump has the offset %s, which cannot follow those above", r.number, r.offset)
		}
	}
	last := len(d.rows) - 1
	if err := limit.CheckBytes("the dump", float64(offsets[last]-offsets[0]), 8); err != nil {
		return nil, err
	}
	if d.rows[last].repeats {
		return nil, errUncounted()
	}
	lengths := make([]int, len(d.rows))
	lengths[last] = len(parts[last])
	for i, r := range d.rows[:last] {
		has, want := len(parts[i]), int(offsets[i+1]-offsets[i])
		isPadded := i == last-1 && len(parts[last]) == 0 && want < has && u.isPadding(parts[i][want:])
		isRepeated := r.repeats && has > 0 && want > has && want%has == 0
		if lengths[i] = want; !isRepeated && (r.repeats || want != has && !isPadded) {
			return nil, report.Errorf("line %d of the dump has %d bytes, but the next offset, %s, does not follow from that", r.number, has, d.rows[i+1].offset).
				Hint("a line or a byte may be missing")
		}
	}
	return lengths, nil
}

func join(parts [][]byte, lengths []int) []byte {
	total := 0
	for _, length := range lengths {
		total += length
	}
	data := make([]byte, 0, total)
	for i, part := range parts {
		for left := lengths[i]; left > 0; left -= len(part) {
			data = append(data, part[:min(len(part), left)]...)
		}
	}
	return data
}

func errUncounted() error {
	return report.Errorf("a * stands for repeated lines, but no offset after it says how many").Hint("dump it with -v")
}

package standard

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

const (
	qrVersions         = 40
	qrLevels           = "LMQH"
	qrFormatMask       = 0x5412
	qrVersionGenerator = 0x1f25

	pdf417Prime     = 929
	pdf417Primitive = 3
	pdf417TopLevel  = 8
)

// qrBlocks returns the number of blocks in a symbol, and the parity bytes in each.
// The figures are those of ISO/IEC 18004, as tabulated in python-qrcode 7.4.2.
func qrBlocks(version, level int) (count, parity int) {
	counts := [...][qrVersions]uint8{
		{1, 1, 1, 1, 1, 2, 2, 2, 2, 4, 4, 4, 4, 4, 6, 6, 6, 6, 7, 8, 8, 9, 9, 10, 12, 12, 12, 13, 14, 15, 16, 17, 18, 19, 19, 20, 21, 22, 24, 25},
		{1, 1, 1, 2, 2, 4, 4, 4, 5, 5, 5, 8, 9, 9, 10, 10, 11, 13, 14, 16, 17, 17, 18, 20, 21, 23, 25, 26, 28, 29, 31, 33, 35, 37, 38, 40, 43, 45, 47, 49},
		{1, 1, 2, 2, 4, 4, 6, 6, 8, 8, 8, 10, 12, 16, 12, 17, 16, 18, 21, 20, 23, 23, 25, 27, 29, 34, 34, 35, 38, 40, 43, 45, 48, 51, 53, 56, 59, 62, 65, 68},
		{1, 1, 2, 4, 4, 4, 5, 6, 8, 8, 11, 11, 16, 16, 18, 16, 19, 21, 25, 25, 25, 34, 30, 32, 35, 37, 40, 42, 45, 48, 51, 54, 57, 60, 63, 66, 70, 74, 77, 81},
	}
	parities := [...][qrVersions]uint8{
		{7, 10, 15, 20, 26, 18, 20, 24, 30, 18, 20, 24, 26, 30, 22, 24, 28, 30, 28, 28, 28, 28, 30, 30, 26, 28, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30},
		{10, 16, 26, 18, 24, 16, 18, 22, 22, 26, 30, 22, 22, 24, 24, 28, 28, 26, 26, 26, 26, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28},
		{13, 22, 18, 26, 18, 24, 18, 22, 20, 24, 28, 26, 24, 20, 30, 24, 28, 28, 26, 30, 28, 30, 30, 30, 30, 28, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30},
		{17, 28, 22, 16, 22, 28, 26, 26, 24, 28, 24, 28, 22, 24, 24, 30, 28, 28, 26, 28, 30, 24, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30},
	}
	return int(counts[level][version-1]), int(parities[level][version-1])
}

// qrBytes returns the whole bytes that fit among a symbol's modules, once its fixed patterns are drawn.
func qrBytes(version int) int {
	side := 17 + 4*version
	// Three finders with their borders, two timing lines, and the format bits with the dark module.
	modules := side*side - 3*64 - 2*(side-16) - 31
	if version >= 2 {
		// Alignment patterns stand on a grid, but not at the finders; those on a timing line share 5 modules with it.
		grid := version/7 + 2
		modules -= 25*(grid*grid-3) - 2*5*(grid-2)
	}
	if version >= 7 {
		modules -= 2 * 18
	}
	return modules / 8
}

func newQR(ctx context.Context, opt Options) (*Standard, error) {
	convention, err := byteConvention(byteModulus, 1, 0, field.Hex)
	if err != nil {
		return nil, err
	}
	switch strings.Join(opt.given(), " ") {
	case "n k":
		return convention.oneBlock(ctx, "a QR block", opt.N, opt.K)
	case "version level":
		return newQRSymbol(ctx, convention, opt.Version, strings.ToUpper(opt.Level))
	}
	return nil, report.Errorf("a QR code needs a version and a level, or else the n and k of one block").
		Hint(`write standard("qr", version=1, level="M") or standard("qr", 26, 16)`)
}

// newQRSymbol cuts the message into consecutive blocks, the longer ones last. The
// word takes a data byte from each block in turn, and then a parity byte from each.
func newQRSymbol(ctx context.Context, convention Convention, version int, level string) (*Standard, error) {
	if version < 1 || version > qrVersions {
		return nil, report.Errorf("the version of a QR code is from 1 to %d, not %d", qrVersions, version)
	}
	if len(level) != 1 || !strings.Contains(qrLevels, level) {
		return nil, report.Errorf(`the level of a QR code is "L", "M", "Q" or "H", not %.20q`, level)
	}
	count, parity := qrBlocks(version, strings.Index(qrLevels, level))
	s := &Standard{title: fmt.Sprintf("QR version %d-%s", version, level), n: qrBytes(version)}
	s.k = s.n - count*parity
	dimensions := shares(s.k, count)
	slices.Reverse(dimensions)
	var err error
	if s.blocks, err = convention.blocks(ctx, parity, dimensions...); err != nil {
		return nil, err
	}
	next := 0
	for i, k := range dimensions {
		for range k {
			s.blocks[i].Data = append(s.blocks[i].Data, next)
			next++
		}
	}
	next = 0
	longest := dimensions[count-1]
	for round := range longest + parity {
		for i, k := range dimensions {
			if round < k || round >= longest {
				s.blocks[i].Positions = append(s.blocks[i].Positions, next)
				next++
			}
		}
	}
	return s, nil
}

// shares splits total as evenly as it can, the larger shares first.
func shares(total, count int) []int {
	parts := make([]int, count)
	for i := range parts {
		parts[i] = (total + count - 1 - i) / count
	}
	return parts
}

func newQRFormat(ctx context.Context, _ Options) (*Standard, error) {
	c, call, err := binaryBCH(ctx, 15, 5, 0x13)
	if err != nil {
		return nil, err
	}
	s := single("QR format information", c, call)
	s.mask = lowBits(qrFormatMask, s.n).Reversed()
	return s, nil
}

func newQRVersion(ctx context.Context, _ Options) (*Standard, error) {
	const n, parity = 18, 12
	c, err := code.FromPolynomial(ctx, n, poly.New(lowBits(qrVersionGenerator, parity+1)), code.Options{Layout: asSent()})
	if err != nil {
		return nil, err
	}
	call := fmt.Sprintf(`code(g=poly(%#x), n=%d, order="high", systematic=true) over GF(2)`, qrVersionGenerator, n)
	s := single("QR version information", c, call)
	s.radius = 3
	return s, nil
}

// dataMatrixSize is one of the symbol sizes of ECC 200. Its data and parity are totals over its blocks.
type dataMatrixSize struct {
	name                 string
	data, parity, blocks int
}

func dataMatrixSizes() []dataMatrixSize {
	return []dataMatrixSize{
		{"10x10", 3, 5, 1}, {"12x12", 5, 7, 1}, {"14x14", 8, 10, 1}, {"16x16", 12, 12, 1}, {"18x18", 18, 14, 1},
		{"20x20", 22, 18, 1}, {"22x22", 30, 20, 1}, {"24x24", 36, 24, 1}, {"26x26", 44, 28, 1}, {"32x32", 62, 36, 1},
		{"36x36", 86, 42, 1}, {"40x40", 114, 48, 1}, {"44x44", 144, 56, 1}, {"48x48", 174, 68, 1}, {"52x52", 204, 84, 2},
		{"64x64", 280, 112, 2}, {"72x72", 368, 144, 4}, {"80x80", 456, 192, 4}, {"88x88", 576, 224, 4}, {"96x96", 696, 272, 4},
		{"104x104", 816, 336, 6}, {"120x120", 1050, 408, 6}, {"132x132", 1304, 496, 8}, {"144x144", 1558, 620, 10},
		{"8x18", 5, 7, 1}, {"8x32", 10, 11, 1}, {"12x26", 16, 14, 1}, {"12x36", 22, 18, 1}, {"16x36", 32, 24, 1}, {"16x48", 49, 28, 1},
	}
}

func newDataMatrix(ctx context.Context, opt Options) (*Standard, error) {
	convention, err := byteConvention(dataMatrixModulus, 1, 1, field.Int)
	if err != nil {
		return nil, err
	}
	if given := strings.Join(opt.given(), " "); given == "n k" {
		return convention.oneBlock(ctx, "a Data Matrix block", opt.N, opt.K)
	} else if given != "size" && given != "size parity" {
		return nil, report.Errorf("a Data Matrix code needs a size, or else the n and k of one block").
			Hint(`write standard("datamatrix", size=10), size="8x32", or standard("datamatrix", 8, 3)`)
	}
	if opt.Parity != "" && opt.Parity != ZintParity && opt.Parity != ISOParity {
		return nil, report.Errorf("the order of Data Matrix parity is %q or %q, not %.20q", ZintParity, ISOParity, opt.Parity)
	}
	var known []string
	for _, size := range dataMatrixSizes() {
		if known = append(known, size.name); size.name != opt.Size && size.name != opt.Size+"x"+opt.Size {
			continue
		}
		s := &Standard{title: "Data Matrix " + size.name}
		if s.blocks, err = convention.blocks(ctx, size.parity/size.blocks, shares(size.data, size.blocks)...); err != nil {
			return nil, err
		}
		s.dealRound(size.data, size.data+size.parity)
		if size.data%size.blocks != 0 {
			s = withBothOrders(s, opt.Parity)
		}
		return s, nil
	}
	return nil, report.Errorf("Data Matrix has no size %.20s", opt.Size).Hint("the sizes are %s", strings.Join(known, ", "))
}

// withBothOrders returns the symbol in one order of its parity, with the other as its twin.
func withBothOrders(zint *Standard, order ParityOrder) *Standard {
	iso := &Standard{title: zint.title + " in ISO order", n: zint.n, k: zint.k, blocks: slices.Clone(zint.blocks)}
	for i := range iso.blocks {
		b := &iso.blocks[i]
		b.Positions = slices.Clone(b.Data)
		for at := iso.k + i; at < iso.n; at += len(iso.blocks) {
			b.Positions = append(b.Positions, at)
		}
	}
	zint.twin, zint.twinOption = iso, fmt.Sprintf("parity=%q", ISOParity)
	iso.twin, iso.twinOption = zint, fmt.Sprintf("parity=%q", ZintParity)
	if order == ISOParity {
		return iso
	}
	return zint
}

// newPDF417 returns the code of a level, which has 2^(level+1) parity symbols.
func newPDF417(ctx context.Context, opt Options) (*Standard, error) {
	if len(opt.given()) < 2 {
		return nil, report.Errorf("a PDF417 code needs two of n, k and level").Hint(`write standard("pdf417", k=5, level=1)`)
	}
	for level := range pdf417TopLevel + 1 {
		parity := 2 << level
		if n, k := opt.shape(parity, 0); n-k == parity && (opt.Level == "" || opt.Level == strconv.Itoa(level)) {
			f, err := field.Prime(context.Background(), big.NewInt(pdf417Prime))
			if err != nil {
				return nil, err
			}
			convention := Convention{Field: f, Primitive: field.Label(pdf417Primitive), Step: 1, First: 1, HighFirst: true}
			return convention.oneBlock(ctx, fmt.Sprintf("PDF417 level %d", level), n, k)
		}
	}
	return nil, report.Errorf("PDF417 has a level from 0 to %d, and n - k = 2^(level + 1) parity symbols", pdf417TopLevel)
}

package standard

import (
	"context"
	"slices"
	"strings"

	"gfrepl/algebra/internal/names"
	"gfrepl/algebra/report"
)

// Name names a standard.
type Name string

// The standards, with the options that each takes.
const (
	QR         Name = "qr"         // Version and Level for a whole symbol, or N and K for one block
	QRFormat   Name = "qr-format"  // none
	QRVersion  Name = "qr-version" // none
	DataMatrix Name = "datamatrix" // Size and perhaps Parity for a whole symbol, or N and K for one block
	PDF417     Name = "pdf417"     // two of N, K and Level
	CCSDS      Name = "ccsds"      // N, K, Depth and Basis, all optional
	DVB        Name = "dvb"        // N and K, both optional
	POCSAG     Name = "pocsag"     // none
	NASA       Name = "nasa"       // a convolutional code: see [NASACode]
)

// Basis is how the bytes of a CCSDS word stand for field elements.
type Basis string

// The bases. The standard sends the dual one, which is the default.
const (
	Dual         Basis = "dual"
	Conventional Basis = "conventional"
)

// ParityOrder is how the parity of a Data Matrix symbol is dealt to its blocks. The
// orders differ only at 144x144, whose data do not go evenly round its ten blocks.
type ParityOrder string

// The orders.
const (
	ZintParity ParityOrder = "zint" // goes on from where the data stopped; the default
	ISOParity  ParityOrder = "iso"  // starts again at the first block
)

// Options choose a variant of a standard. Zero values are left out.
type Options struct {
	N, K    int    // the length and dimension of one block
	Version int    // of a QR symbol, from 1 to 40
	Level   string // of a QR symbol, "L", "M", "Q" or "H"; of PDF417, "0" to "8"
	Size    string // of a Data Matrix symbol, rows by columns, as "8x32"; "10" is "10x10"
	Depth   int    // the number of interleaved CCSDS blocks
	Basis   Basis
	Parity  ParityOrder
}

// allNames lists the standards.
func allNames() []Name {
	return []Name{QR, QRFormat, QRVersion, DataMatrix, PDF417, CCSDS, DVB, POCSAG, NASA}
}

// Lookup reads the name of a standard, ignoring case and punctuation.
func Lookup(text string) (Name, error) {
	var known []string
	for _, name := range allNames() {
		if names.Key(text) == names.Key(string(name)) {
			return name, nil
		}
		known = append(known, string(name))
	}
	switch names.Key(text) {
	case "qrcode", "qrdata":
		return QR, nil
	case "dvbs", "dvbt", "dvbc":
		return DVB, nil
	case "ccsdsdual", "ccsdsconventional":
		return "", report.Errorf("no standard is named %q", text).Hint(`write standard("ccsds", basis="dual") or basis="conventional"`)
	}
	return "", report.Errorf("no standard is named %.40q", text).
		Hint("did you mean %q? The standards are %s", names.Nearest(text, known), strings.Join(known, ", "))
}

// New returns a standard block code.
func New(ctx context.Context, name Name, opt Options) (*Standard, error) {
	var build func(context.Context, Options) (*Standard, error)
	var takes []string
	switch name {
	case QR:
		build, takes = newQR, []string{"version", "level", "n", "k"}
	case QRFormat:
		build = newQRFormat
	case QRVersion:
		build = newQRVersion
	case DataMatrix:
		build, takes = newDataMatrix, []string{"size", "n", "k", "parity"}
	case PDF417:
		build, takes = newPDF417, []string{"n", "k", "level"}
	case CCSDS:
		build, takes = newCCSDS, []string{"n", "k", "depth", "basis"}
	case DVB:
		build, takes = newDVB, []string{"n", "k"}
	case POCSAG:
		build = newPOCSAG
	default:
		return nil, report.Errorf("no standard block code is named %.40q", name)
	}
	for _, option := range opt.given() {
		if takes == nil {
			return nil, report.Errorf("%s has no variants, so it takes no %s", name, option)
		} else if !slices.Contains(takes, option) {
			return nil, report.Errorf("%s takes no %s", name, option).Hint("its options are %s", strings.Join(takes, ", "))
		}
	}
	return build(ctx, opt)
}

// given names the options that are set.
func (o Options) given() (list []string) {
	for _, option := range []struct {
		name string
		set  bool
	}{
		{"n", o.N != 0}, {"k", o.K != 0}, {"version", o.Version != 0}, {"level", o.Level != ""},
		{"size", o.Size != ""}, {"depth", o.Depth != 0}, {"basis", o.Basis != ""}, {"parity", o.Parity != ""},
	} {
		if option.set {
			list = append(list, option.name)
		}
	}
	return list
}

// shape returns n and k, of which those not given follow from the parity and the full length.
func (o Options) shape(parity, full int) (n, k int) {
	switch {
	case o.N != 0 && o.K != 0:
		return o.N, o.K
	case o.N != 0:
		return o.N, o.N - parity
	case o.K != 0:
		return o.K + parity, o.K
	}
	return full, full - parity
}

package plot

import (
	"bytes"
	"encoding/xml"
	"image/png"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/rivo/uniseg"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/eval/display"
)

func series(numbers ...string) []Series {
	s := Series{Name: "a <b> & c"}
	for i, text := range numbers {
		y, _ := new(big.Rat).SetString(text)
		s.Points = append(s.Points, Point{X: big.NewRat(int64(i), 1), Y: y})
	}
	return []Series{s}
}

func TestTicks(t *testing.T) {
	for want, f := range map[string]Figure{
		"0 0.05 0.1 0.15 0.2 0.25 0.3":     {Series: series("0.01", "0.3")},
		"-2 0 2 4 6 8":                     {Series: series("-1", "7")},
		"1e-4 0.001 0.01 0.1":              {Series: series("0.1", "0", "1e-4"), LogY: true},
		"1 1e200 1e400 1e600 1e800 1e1000": {Series: series("1", "1e1000"), LogY: true, Bars: true},
	} {
		c, err := NewChart(f)
		if err != nil {
			t.Fatal(err)
		}
		var labels []string
		for _, tick := range c.y.ticks {
			labels = append(labels, tick.label)
		}
		if got := strings.Join(labels, " "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestDegenerateChartsAreDrawn(t *testing.T) {
	for _, numbers := range [][]string{{"5"}, {"0", "0"}, {"1e-400", "2e-400"}, {"1e300", "-1e300"}, {"1e18", "1000000000000000001"}} {
		for _, bars := range []bool{false, true} {
			c, err := NewChart(Figure{Series: series(numbers...), Bars: bars})
			if err != nil {
				t.Fatal(err)
			}
			for row := range strings.Lines(c.Text()) {
				if uniseg.StringWidth(row) > textColumns {
					t.Errorf("%v has the row %q", numbers, row)
				}
			}
			var svg struct {
				Texts []string `xml:"text"`
			}
			file, err := c.Image(display.SVG)
			if err != nil || xml.Unmarshal(file, &svg) != nil || !slices.Contains(svg.Texts, c.Series[0].Name) {
				t.Errorf("%v gave %v, and the texts %q", numbers, err, svg.Texts)
			}
		}
	}
}

func TestPatternsShowTheEntries(t *testing.T) {
	for _, n := range []int{4, 1000} {
		m, err := matrix.Identity(field.Binary(), n)
		if err != nil {
			t.Fatal(err)
		}
		p, err := NewPatterns(t.Context(), "", []Pattern{{Matrix: m}}, false)
		if err != nil {
			t.Fatal(err)
		}
		file, _ := p.Image(display.PNG)
		picture, err := png.Decode(bytes.NewReader(file))
		if err != nil {
			t.Fatal(err)
		}
		cell := min(imageWidth/len(p.panels[0].cells), largestCell)
		isWhite := func(i, j int) bool {
			red, _, _, _ := picture.At(margin+j*cell+cell/2, margin+lineHeight+i*cell+cell/2).RGBA()
			return red == 0xffff
		}
		if isWhite(2, 2) || !isWhite(2, 3) || !isWhite(3, 0) {
			t.Errorf("the identity of side %d is not drawn as a diagonal", n)
		}
	}
}

package plot

import (
	"bytes"
	"encoding/xml"
	"image/png"
	"strings"
	"testing"

	"gfrepl/eval/display"
)

func TestGraphsKeepTextAsText(t *testing.T) {
	const title = `</text><a href="x"> & so on`
	branches := []Branch{{0, 0, "0/00", true}, {0, 1, "1/11", false}, {1, 0, "0/01", true}, {1, 1, "1/10", false}}
	for _, picture := range []Picture{
		&Trellis{Title: title, States: []string{"0", "1"}, HasPath: true, Headings: []string{"sent"}, Sections: []Section{{branches, branches[1], []string{"11"}}}},
		&StateDiagram{Title: title, States: []string{"0", "1"}, Branches: branches},
		&StateDiagram{Title: title, States: []string{"-"}, Branches: []Branch{{Label: "0/00"}, {Label: "1/11"}}},
		&Tanner{Title: title, Length: 3, Checks: [][]Edge{{{0, ""}, {2, "a^2"}}, nil}},
	} {
		svg, err := picture.Image(display.SVG)
		var parsed struct {
			Texts []string `xml:"text"`
		}
		if err != nil || xml.Unmarshal(svg, &parsed) != nil || len(parsed.Texts) == 0 || parsed.Texts[0] != title {
			t.Errorf("%T as SVG: %q, %v", picture, parsed.Texts, err)
		}
		file, _ := picture.Image(display.PNG)
		if _, err := png.Decode(bytes.NewReader(file)); err != nil || !strings.HasPrefix(picture.Text(), title+"\n") {
			t.Errorf("%T: %v\n%s", picture, err, picture.Text())
		}
	}
}

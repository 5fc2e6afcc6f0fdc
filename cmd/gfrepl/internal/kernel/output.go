package kernel

import (
	"context"
	"crypto/rand"
	"os"
	"path/filepath"
	"strings"

	"gfrepl/eval/display"
	"gfrepl/eval/host"
)

const (
	plainText = "text/plain"
	// longestTypeset is the most bytes of mathematics to ask of a browser, which takes seconds over more.
	longestTypeset = 50_000
)

// An output turns what one run prints into messages. The host calls it one call at a time.
type output struct {
	ctx   context.Context
	send  func(kind string, content object)
	count int

	// Printed lines are gathered until the next tick, since a server throttles a flood of messages.
	stream   string
	gathered strings.Builder

	progressID, progress string
}

func plain(text string) object { return object{plainText: strings.TrimSuffix(text, "\n")} }

func (o *output) write(stream, text string) {
	if stream != o.stream {
		o.flush()
	}
	o.stream = stream
	o.gathered.WriteString(text)
}

func (o *output) flush() {
	if o.gathered.Len() > 0 {
		o.send("stream", object{"name": o.stream, "text": o.gathered.String()})
		o.gathered.Reset()
	}
}

func (o *output) show(item host.Item) {
	text := item.Forms[display.Text]
	switch item.Kind {
	case host.Result:
		o.display("execute_result", typeset(item), object{"execution_count": o.count})
	case host.Working:
		o.display("display_data", typeset(item), object{})
	case host.Picture:
		data := plain(text)
		if image, err := item.Picture.Draw(o.ctx, display.PNG); err == nil { // or else it is shown in characters
			data["image/png"] = image
		}
		o.display("display_data", data, object{})
	case host.PictureFile:
		o.display("display_data", pictureFile(item.Path), object{})
	default:
		o.write("stdout", text)
	}
}

func (o *output) display(kind string, data, content object) {
	o.flush()
	content["data"], content["metadata"] = data, object{}
	o.send(kind, content)
}

// typeset returns the forms of an item. A notebook prefers the Markdown, since it can set
// tables in that and not in LaTeX; an export to PDF takes the LaTeX.
func typeset(item host.Item) object {
	data, markdown := plain(item.Forms[display.Text]), item.Forms[display.Markdown]
	// With no mathematics and no table the text is better, for it keeps its spacing.
	gains := strings.Count(markdown, "$") > strings.Count(markdown, `\$`) || strings.Contains(markdown, "\n|--")
	if gains && len(markdown) <= longestTypeset {
		data["text/markdown"] = withEntities(strings.TrimSpace(markdown))
		data["text/latex"] = strings.TrimSpace(item.Forms[display.LaTeX])
	}
	return data
}

// withEntities respells, outside code, the escapes whose backslash nbconvert would show.
func withEntities(markdown string) string {
	entities := strings.NewReplacer(`\\`, `\\`, `\"`, "&quot;", `\'`, "&#39;", `\<`, "&lt;")
	pieces := strings.Split(markdown, "`")
	for i := 0; i < len(pieces); i += 2 {
		pieces[i] = entities.Replace(pieces[i])
	}
	return strings.Join(pieces, "`")
}

func pictureFile(path string) object {
	data := plain(display.Safe(path))
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return data
	}
	image, err := os.ReadFile(path)
	switch format := display.ImageFormat(strings.ToLower(filepath.Ext(path))); {
	case err != nil:
	case format == display.PNG:
		data["image/png"] = image
	case format == display.SVG:
		data["image/svg+xml"] = string(image)
	}
	return data
}

// showProgress keeps one line up to date, which is blank if text is empty.
func (o *output) showProgress(text string) {
	o.flush()
	if text == o.progress {
		return
	}
	kind := "update_display_data"
	if o.progressID == "" {
		kind, o.progressID = "display_data", rand.Text()
	}
	o.progress = text
	o.display(kind, plain(text), object{"transient": object{"display_id": o.progressID}})
}

func (o *output) close() { o.showProgress("") }

package host

import (
	"cmp"
	"context"
	"strings"

	"gfrepl/algebra/report"
	"gfrepl/eval/display"
)

// A Kind says what an Item is.
type Kind string

// The kinds of item.
const (
	Result      Kind = "result" // the value of an expression
	Print       Kind = "print"  // what print, help or a block writes
	Working     Kind = "working"
	Remark      Kind = "remark"
	Statement   Kind = "statement" // under [eval.Options.Echo]
	Comment     Kind = "comment"   // likewise
	Picture     Kind = "picture"
	PictureFile Kind = "picture file" // a plot that went to the session's files
)

// An Item is one thing that a session printed. It holds none of the session's
// variables, so it can be kept, or used on another goroutine.
type Item struct {
	Kind Kind
	// Forms has it in each of [Options.Formats], as a [display.Sheet] writes it. The JSON gives a value's type and parts.
	Forms   map[display.Format]string
	Picture display.Picture // of a Picture, to draw it as an image
	Path    string          // of a PictureFile
}

// An itemOutput is the [eval.Output] that makes items. It writes each at once,
// since a tree reads the session's values only as it is laid out.
type itemOutput struct{ host *Host }

func (o itemOutput) send(ctx context.Context, item Item, write func(*display.Sheet) error) error {
	formats := o.host.options.Formats
	if len(formats) == 0 {
		formats = []display.Format{display.Text}
	}
	item.Forms = make(map[display.Format]string, len(formats))
	for _, format := range formats {
		var form strings.Builder
		sheet := display.NewSheet(&form, display.SheetOptions{Format: format})
		if err := cmp.Or(write(sheet), sheet.Close()); err != nil {
			return err
		}
		item.Forms[format] = form.String()
	}
	o.host.call(func() {
		if ctx.Err() == nil {
			o.host.options.Show(item)
		}
	})
	return ctx.Err()
}

func (o itemOutput) Value(ctx context.Context, tree any, style display.Style) error {
	for _, part := range display.Parts(tree) {
		item := Item{Kind: Result}
		if style.Printed {
			item.Kind = Print
		}
		switch part := part.(type) {
		case display.Picture:
			item = Item{Kind: Picture, Picture: part}
		case display.Image:
			item = Item{Kind: PictureFile, Path: part.Path}
		}
		if err := o.send(ctx, item, func(s *display.Sheet) error { return s.Value(ctx, part, style) }); err != nil {
			return err
		}
	}
	return nil
}

func (o itemOutput) Working(ctx context.Context, steps []report.Step, style display.Style) error {
	return o.send(ctx, Item{Kind: Working}, func(s *display.Sheet) error { return s.Working(ctx, steps, style) })
}

func (o itemOutput) Remark(ctx context.Context, text string) error {
	return o.send(ctx, Item{Kind: Remark}, func(s *display.Sheet) error { return s.Remark(ctx, text) })
}

func (o itemOutput) Statement(ctx context.Context, prompt, source string) error {
	return o.send(ctx, Item{Kind: Statement}, func(s *display.Sheet) error { return s.Statement(ctx, prompt, source) })
}

func (o itemOutput) Comment(ctx context.Context, line int, source string) error {
	return o.send(ctx, Item{Kind: Comment}, func(s *display.Sheet) error { return s.Comment(ctx, line, source) })
}

func (itemOutput) Close() error { return nil }

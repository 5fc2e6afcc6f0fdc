package web

import (
	"context"
	"strings"

	"gfrepl/eval/display"
)

// document returns a worksheet as LaTeX, with the results that it shows and without running it again.
// Its sheets write to memory under a context that never ends, so they cannot fail.
func document(cells []Cell) string {
	const ending = `\end{document}`
	var frame, body strings.Builder
	_ = display.NewSheet(&frame, display.SheetOptions{Format: display.LaTeX, Document: true}).Close()
	ctx, number := context.Background(), 0
	for _, cell := range cells {
		sheet := display.NewSheet(&body, display.SheetOptions{Format: display.LaTeX})
		for line := range strings.SplitSeq(cell.Source, "\n") {
			if number++; strings.HasPrefix(line, "#") {
				_ = sheet.Comment(ctx, number, line)
			} else if strings.TrimSpace(line) != "" {
				_ = sheet.Statement(ctx, "", line)
			}
		}
		_ = sheet.Close()
		body.WriteString(cell.LaTeX)
	}
	return strings.Replace(frame.String(), ending, body.String()+ending, 1)
}

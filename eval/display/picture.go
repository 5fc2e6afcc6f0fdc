package display

import "context"

// A Picture is a plot. Every [Format] shows it in characters, and a host that can
// show images asks it for one.
type Picture struct {
	Text string
	// Draw returns the contents of an image file. It may be called at any time, from any goroutine.
	Draw func(ctx context.Context, format ImageFormat) ([]byte, error)
}

// ImageFormat is a kind of image file, named by its extension.
type ImageFormat string

// The image formats.
const (
	SVG ImageFormat = ".svg"
	PNG ImageFormat = ".png"
)

// Parts cuts what a [Sheet] is given at its pictures. Each part is a Picture, or a tree that is written as it was within v.
func Parts(v any) []any {
	values, isLine := v.(Line)
	if !isLine {
		return []any{unstyled(v)}
	}
	var parts []any
	start := 0
	for i, value := range values {
		if picture, ok := unstyled(value).(Picture); ok {
			if start < i {
				parts = append(parts, values[start:i])
			}
			parts, start = append(parts, picture), i+1
		}
	}
	if start < len(values) || start == 0 {
		parts = append(parts, values[start:])
	}
	return parts
}

// unstyled takes the style off a picture, to which it means nothing.
func unstyled(v any) any {
	if styled, ok := v.(Styled); ok {
		if picture, ok := unstyled(styled.Value).(Picture); ok {
			return picture
		}
	}
	return v
}

package lang

// A Class is a kind of source text that is worth a colour of its own.
type Class int

// The classes.
const (
	ClassName Class = iota + 1
	ClassKeyword
	ClassNumber // or a word
	ClassString
	ClassComment
)

// A Mark is a piece of source text with its class.
type Mark struct {
	Span
	Class Class
}

// Highlight returns the names, keywords, literals and comments of text, in order
// and without overlap. The text may be unfinished; marks stop at a malformed token.
func Highlight(text string) []Mark {
	s, err := scan(&Source{Text: text})
	classes := [...]Class{
		tokKeyword: ClassKeyword, tokName: ClassName, tokNumber: ClassNumber,
		tokIntegers: ClassNumber, tokWord: ClassNumber, tokString: ClassString,
	}
	var marks []Mark
	add := func(at Span, class Class) {
		if class != 0 && at.Start < at.End && (marks == nil || marks[len(marks)-1].End <= at.Start) {
			marks = append(marks, Mark{at, class})
		}
	}
	comments := s.comments
	for _, t := range s.tokens {
		for ; len(comments) > 0 && comments[0].Start < int(t.start); comments = comments[1:] {
			add(comments[0].Span, ClassComment)
		}
		add(s.span(t), classes[t.kind])
	}
	for _, comment := range comments {
		add(comment.Span, ClassComment)
	}
	if err != nil && err.Start < err.End {
		switch text[err.Start] { // a literal that is still being typed
		case '"':
			add(err.Span, ClassString)
		case '\'':
			add(err.Span, ClassNumber)
		}
	}
	return marks
}

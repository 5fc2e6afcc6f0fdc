//go:build !unix && !windows

package editor

// An Editor does nothing here, where readline does not build.
type Editor struct{}

// New returns an editor that cannot be used.
func New(Options) *Editor { return &Editor{} }

// Read returns [ErrUnusable].
func (*Editor) Read(prompt, more string, history []string) (string, error) { return "", ErrUnusable }

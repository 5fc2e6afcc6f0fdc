package eval

import (
	"context"
	"sync/atomic"
	"time"

	"gfrepl/algebra/random"
	"gfrepl/eval/display"
	"gfrepl/lang"
)

// Algorithms poll the context, but not every step can: a call of math/big, a read
// from a pipe, one pass over millions of symbols. A run that is stuck in one is
// abandoned. It keeps its Env, and ends at its next poll without printing anything;
// the session goes on in a new Env, which shares only immutable values with it.

// A checkpoint is the state of a session between two statements.
type checkpoint struct {
	values map[string]Value
	fields fieldState
	style  display.Style
	random *random.Source
}

func (e *Env) checkpoint() *checkpoint {
	values := make(map[string]Value, len(e.globals))
	for name, v := range e.globals {
		values[name], v.owned = v.value, false
	}
	return &checkpoint{values, e.fields, e.style, e.random.Clone()}
}

// A trail is what a run publishes as it goes, for the case that it is abandoned.
type trail struct {
	running atomic.Pointer[lang.Span]
	saved   atomic.Pointer[checkpoint]
}

// place returns the statement that is running, which has no source while the text is parsed.
func (t *trail) place() lang.Span {
	if span := t.running.Load(); span != nil {
		return *span
	}
	return lang.Span{}
}

// runOrAbandon is run, but returns within the session's patience of the end of ctx.
func (s *Session) runOrAbandon(ctx context.Context, name, text string) error {
	e, t, done := s.env, new(trail), make(chan error, 1)
	t.saved.Store(e.checkpoint())
	options := s.options
	go func() { done <- e.run(ctx, name, text, options, t) }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
	}
	select {
	case err := <-done:
		return err
	case <-time.After(options.Patience):
	}

	saved := t.saved.Load()
	s.env = newEnv(options, e.builtins, e.sheet)
	s.env.fields, s.env.style, s.env.random = saved.fields, saved.style, saved.random
	for name, value := range saved.values {
		s.env.global(name).set(value)
	}
	err := locate(t.place(), ctx.Err())
	if options.Checkpoints {
		err.Hint = "the statement was left in the middle of a long step, so the variables are as they were before it"
	}
	return err
}

package interp

import (
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/diag"
)

// afterTurn says whether a loop goes on after a turn that ended so, and else how it ends.
func afterTurn(turn flow, err error) (more bool, loop flow) {
	if turn == flowReturn {
		return false, flowReturn
	}
	return err == nil && turn != flowBreak, flowNext
}

type whileStmt struct {
	cond    node
	test    test     // its quick form
	formula *formula // nil if it has none
	body    block
}

func (s *whileStmt) exec(in *Interp) (flow, error) {
	in.loops++
	defer func() { in.loops--; in.vacate() }()
	var noTurns course
	for turn, pending, pause := 0, in.Memory.Pending, 0; ; turn++ {
		in.Memory.Pending = pending
		if in.stepsLeft--; in.stepsLeft <= 0 || turn == pause {
			var err error
			if pause, err = in.pace(turn, 0); err != nil {
				return flowNext, diag.At(s.cond.source(), err)
			}
		}
		if holds, ok := s.test(in); ok && !holds {
			return flowNext, nil
		} else if !ok {
			if holds, err := in.otherCondition(s.cond, s.formula); !holds {
				return flowNext, err
			}
		}
		ended, err := in.execBlock(s.body, &noTurns)
		if more, loop := afterTurn(ended, err); !more {
			return loop, err
		}
	}
}

// pace lets the user interrupt a loop, and reports how far the outermost one has come.
// It returns the turn at which it must be called again, if no poll is due before that.
func (in *Interp) pace(turn, total int) (again int, err error) {
	// often is how many turns a loop makes between reports, once it has made that many.
	const often = 256
	if in.stepsLeft <= 0 {
		err = in.poll()
	}
	const deep = 4 // calls, below which a loop is likelier a step of a recursion than the whole job
	if in.loops > 1 || in.calls > deep || err != nil {
		return -1, err
	}
	if turn < often || turn%often == 0 {
		err = report.Tell(in.Ctx, report.Progress{Task: "loop", Done: float64(turn), Total: float64(total)})
	}
	if turn < often {
		return turn + 1, err
	}
	return turn - turn%often + often, err
}

type forStmt struct {
	loop
	body block
}

func (s *forStmt) exec(in *Interp) (flow, error) {
	var c course
	if err := c.start(in, &s.loop); err != nil {
		return flowNext, err
	}
	defer c.end(in)
	for pending := in.Memory.Pending; c.turn < c.turns; {
		if err := c.next(in); err != nil {
			return flowNext, err
		}
		in.Memory.Pending = pending
		ended, err := in.execBlock(s.body, &c)
		in.vacate()
		if more, loop := afterTurn(ended, err); !more {
			return loop, err
		}
	}
	return flowNext, nil
}

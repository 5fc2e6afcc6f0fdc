package host

import (
	"fmt"
	"sync"
	"time"

	"gfrepl/algebra/report"
	"gfrepl/eval/display"
)

// Progress says how a Run is getting on.
type Progress struct {
	report.Progress               // its latest word, which is zero if it has had none of late
	Elapsed         time.Duration // since the Run began
	SecondsLeft     float64       // of the task at its pace so far, or 0 if that is not known
}

const (
	// quietTime is how long work goes on before its progress is worth showing.
	quietTime = 700 * time.Millisecond
	// staleTime is how long a task is shown after its last word.
	staleTime = 2 * time.Second
)

// String returns a line such as "[4 s] counting: 2%, about 3 min left", or "" if it is too soon for one.
func (p Progress) String() string {
	if p.Elapsed < quietTime {
		return ""
	}
	text := p.Task
	switch {
	case text == "":
		text = "working"
	case p.Total > 0:
		text += fmt.Sprintf(": %.0f%%", 100*p.Done/p.Total)
	case p.Done > 0:
		text += fmt.Sprintf(": %.0f", p.Done)
	}
	if p.SecondsLeft > 0 {
		text += ", about " + roughly(p.SecondsLeft) + " left"
	}
	if p.Detail != "" {
		text += "; " + p.Detail
	}
	return fmt.Sprintf("[%s] %s", roughly(p.Elapsed.Seconds()), display.Brief(text, display.Style{}))
}

// A meter keeps the latest word from a computation, which may come from any goroutine.
type meter struct {
	mu     sync.Mutex
	latest report.Progress
	fresh  bool // latest has not been read yet

	// These are used by read alone.
	started   time.Time
	heard     time.Time
	first     report.Progress // the earliest reading of the current task
	firstTime time.Time
}

func (m *meter) listen(p report.Progress) {
	m.mu.Lock()
	m.latest, m.fresh = p, true
	m.mu.Unlock()
}

func (m *meter) read(now time.Time) Progress {
	m.mu.Lock()
	p, fresh := m.latest, m.fresh
	m.fresh = false
	m.mu.Unlock()
	if fresh {
		m.heard = now
	}
	if p.Task != m.first.Task || p.Total != m.first.Total || p.Done < m.first.Done {
		m.first, m.firstTime = p, now
	}
	reading := Progress{Elapsed: now.Sub(m.started)}
	if p.Task == "" || now.Sub(m.heard) >= staleTime {
		return reading
	}
	reading.Progress = p
	if watched := now.Sub(m.firstTime); watched > time.Second && m.first.Done < p.Done && p.Done < p.Total {
		reading.SecondsLeft = watched.Seconds() * (p.Total - p.Done) / (p.Done - m.first.Done)
	}
	return reading
}

// roughly writes a time in the largest unit of which it has two.
func roughly(seconds float64) string {
	const minute, hour, day, year = 60, 3600, 24 * 3600, 365 * 24 * 3600
	switch {
	case seconds < 2*minute:
		return fmt.Sprintf("%.0f s", seconds)
	case seconds < 2*hour:
		return fmt.Sprintf("%.0f min", seconds/minute)
	case seconds < 2*day:
		return fmt.Sprintf("%.0f hours", seconds/hour)
	case seconds < 2*year:
		return fmt.Sprintf("%.0f days", seconds/day)
	}
	return fmt.Sprintf("%.3g years", seconds/year)
}

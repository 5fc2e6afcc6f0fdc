package main

import (
	"fmt"
	"sync"
	"time"

	"gfrepl/algebra/report"
)

// A meter keeps the latest word from a computation, and describes it on demand.
// It is safe for concurrent use.
type meter struct {
	mu     sync.Mutex
	latest report.Progress
	fresh  bool // latest has not been described yet

	// These are used by describe alone.
	started   time.Time
	heard     time.Time
	first     report.Progress // the earliest description of the current task
	firstTime time.Time
}

const (
	// quietTime is how long work goes on before its progress is shown.
	quietTime = 700 * time.Millisecond
	// staleTime is how long a task is shown after its last word.
	staleTime = 2 * time.Second
)

func (m *meter) listen(p report.Progress) {
	m.mu.Lock()
	m.latest, m.fresh = p, true
	m.mu.Unlock()
}

// describe returns the line of progress, or "" if it is too soon for one.
func (m *meter) describe(now time.Time) string {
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
	elapsed := now.Sub(m.started)
	if elapsed < quietTime {
		return ""
	}
	text := "working"
	if p.Task != "" && now.Sub(m.heard) < staleTime {
		text = p.Task + m.extent(p, now)
		if p.Detail != "" {
			text += "; " + p.Detail
		}
	}
	return fmt.Sprintf("[%s] %s (Ctrl-C stops)", roughly(elapsed.Seconds()), text)
}

// extent says how far p has come and, once its pace is known, how long is left.
func (m *meter) extent(p report.Progress, now time.Time) string {
	switch {
	case p.Total <= 0 && p.Done > 0:
		return fmt.Sprintf(": %.0f", p.Done)
	case p.Total <= 0:
		return ""
	}
	text := fmt.Sprintf(": %.0f%%", 100*p.Done/p.Total)
	if watched := now.Sub(m.firstTime); watched > time.Second && m.first.Done < p.Done && p.Done < p.Total {
		text += ", about " + roughly(watched.Seconds()*(p.Total-p.Done)/(p.Done-m.first.Done)) + " left"
	}
	return text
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

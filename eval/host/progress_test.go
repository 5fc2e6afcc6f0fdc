package host

import (
	"testing"
	"time"

	"gfrepl/algebra/report"
)

func TestProgressLine(t *testing.T) {
	start := time.Now()
	m := &meter{started: start}
	for _, step := range []struct {
		after time.Duration
		word  report.Progress
		want  string
	}{
		{0, report.Progress{Task: "counting", Done: 0, Total: 1000}, ""},
		{time.Second, report.Progress{Task: "counting", Done: 5, Total: 1000}, "[1 s] counting: 0%"},
		{4 * time.Second, report.Progress{Task: "counting", Done: 20, Total: 1000, Detail: "d >= 7"},
			"[4 s] counting: 2%, about 3 min left; d >= 7"},
		{5 * time.Second, report.Progress{Task: "trying", Done: 12}, "[5 s] trying: 12"},
		{6 * time.Second, report.Progress{Task: "reading \x1b[2J\n.txt"}, `[6 s] reading \x1b[2J .txt`},
		{9 * time.Second, report.Progress{}, "[9 s] working"},
	} {
		if step.word.Task != "" {
			m.listen(step.word)
		}
		if got := m.read(start.Add(step.after)).String(); got != step.want {
			t.Errorf("got %q, want %q", got, step.want)
		}
	}
}

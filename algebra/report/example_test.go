package report_test

import (
	"context"
	"fmt"

	"gfrepl/algebra/report"
)

// An algorithm records values, not text, and a nil recorder records nothing.
func ExampleRecorder() {
	halve := func(n int, rec *report.Recorder) int {
		rec.Note("Half of {} is {}.", n, n/2)
		return n / 2
	}
	rec := new(report.Recorder)
	halve(halve(28, nil), rec)
	for _, step := range rec.Steps() {
		note := step.(report.Note)
		fmt.Println(note.Template, note.Values)
	}
	// Output: Half of {} is {}. [14 7]
}

// A listener sees each report, and may stop the work through the context.
func ExampleWithProgress() {
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	ctx = report.WithProgress(ctx, func(p report.Progress) {
		if fmt.Println(p.Task, p.Done, "of", p.Total); p.Done == 1 {
			stop()
		}
	})
	var err error
	for done := 0.0; done < 100 && err == nil; done++ {
		err = report.Tell(ctx, report.Progress{Task: "counting", Done: done, Total: 100})
	}
	fmt.Println(err)
	// Output:
	// counting 0 of 100
	// counting 1 of 100
	// context canceled
}

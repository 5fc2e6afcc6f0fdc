package main

import (
	"errors"
	"fmt"
	"os"
	"regexp"
	"runtime"
	"strconv"
	"strings"
)

const (
	page      = "docs/performance.md"
	tablesEnd = "<!-- end of the tables -->\n"
)

func markdown(results []result, runs int) string {
	var ratios, budgets, growth [][]string
	for _, r := range results {
		if r.Peer != "" {
			ratios = append(ratios, r.ratioRow())
		}
		if r.Peer == "" || r.Seconds > 0 || r.Megabytes > 0 {
			budgets = append(budgets, r.budgetRow())
		}
		if r.grown.seconds > 0 {
			growth = append(growth, []string{
				r.Title, fmt.Sprintf("%d to %d", r.Size, r.Grown), duration(r.grown.seconds),
				digits(r.grown.seconds/r.oneThread.seconds) + " times", memory(r.grown),
			})
		}
	}
	return conditions(runs) +
		table("Beside the peers", ratios, "Workload", "Peer", "Peer's time", "gfrepl, one thread", "Times faster", "Target", "gfrepl, all cores", "Peak memory (peer's)") +
		table("Budgets", budgets, "Workload", "Time, all cores", "Peak memory", "Budget") +
		table("Growth, on one thread", growth, "Workload", "Size", "Time", "Time grew", "Peak memory")
}

func conditions(runs int) string {
	return fmt.Sprintf("Measured on %s, %d cores, with %s. Each time is the best of up to %d runs.\n", processor(), runtime.NumCPU(), runtime.Version(), runs)
}

func (r result) ratioRow() []string {
	ratio := r.peer.seconds / r.oneThread.seconds
	return []string{
		r.Title, r.Peer, duration(r.peer.seconds), duration(r.oneThread.seconds), digits(ratio),
		fmt.Sprint(r.Target) + missed(ratio < r.Target), duration(r.allCores.seconds), memory(r.oneThread) + " (" + memory(r.peer) + ")",
	}
}

func (r result) budgetRow() []string {
	var limits []string
	if r.Seconds > 0 {
		limits = append(limits, duration(r.Seconds)+missed(r.allCores.seconds > r.Seconds))
	}
	if r.Megabytes > 0 {
		limits = append(limits, fmt.Sprintf("%g MB", r.Megabytes)+missed(r.allCores.megabytes > r.Megabytes))
	}
	return []string{r.Title, duration(r.allCores.seconds), memory(r.allCores), strings.Join(limits, ", ")}
}

func missed(short bool) string {
	if short {
		return " **missed**"
	}
	return ""
}

// digits rounds to three significant digits, with no exponent.
func digits(x float64) string {
	rounded, _ := strconv.ParseFloat(fmt.Sprintf("%.3g", x), 64)
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}

func duration(seconds float64) string {
	switch {
	case seconds < 1e-3:
		return digits(seconds*1e6) + " µs"
	case seconds < 1:
		return digits(seconds*1e3) + " ms"
	}
	return digits(seconds) + " s"
}

func memory(s sample) string { return fmt.Sprintf("%.0f MB", s.megabytes) }

func table(title string, rows [][]string, header ...string) string {
	if rows == nil {
		return ""
	}
	text := fmt.Sprintf("\n### %s\n\n| %s |\n|%s\n", title, strings.Join(header, " | "), strings.Repeat("---|", len(header)))
	for _, row := range rows {
		text += "| " + strings.Join(row, " | ") + " |\n"
	}
	return text
}

func processor() string {
	info, _ := os.ReadFile("/proc/cpuinfo") // without it, the architecture will do
	if match := regexp.MustCompile(`cpu family\s*: (\d+)\nmodel\s*: (\d+)\nmodel name\s*: (.*)`).FindSubmatch(info); match != nil {
		return fmt.Sprintf("%s (family %s, model %s)", match[3], match[1], match[2])
	}
	return runtime.GOARCH
}

// replaceTables rewrites the part of the page that follows the comment with these flags.
func replaceTables(flags, tables string) error {
	tablesStart := "<!-- go run ./bench " + flags + " -->\n"
	text, err := os.ReadFile(page)
	if err != nil {
		return err
	}
	before, rest, _ := strings.Cut(string(text), tablesStart)
	_, after, found := strings.Cut(rest, tablesEnd)
	if !found {
		return errors.New(page + " lacks the comments that mark its tables")
	}
	return os.WriteFile(page, []byte(before+tablesStart+tables+tablesEnd+after), 0o644)
}

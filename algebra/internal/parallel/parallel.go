// Package parallel forwards to gfrepl/algebra/parallel.
package parallel

import "gfrepl/algebra/parallel"

// Workers is [parallel.Workers].
func Workers(n int) int { return parallel.Workers(n) }

// For is [parallel.For].
func For(workers, n int, task func(worker, i int) error) error { return parallel.For(workers, n, task) }

package crypto

import "gfrepl/stdlib/internal/kit"

// Families returns the kinds of key that simulate takes.
func Families() []kit.Family { return nil }

//go:build !unix && !windows

package main

import "gfrepl/eval"

// newEditor returns nil, since readline does not build here.
func newEditor(*console, *eval.Session) lineReader { return nil }

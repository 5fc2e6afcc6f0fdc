//go:build !linux

package files

import "os"

func openUnnamed(string, os.FileMode) (file *os.File, name func(path string) error) { return nil, nil }

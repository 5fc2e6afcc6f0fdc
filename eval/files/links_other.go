//go:build !unix && !windows

package files

import "io/fs"

func hasOtherNames(string, fs.FileInfo) bool { return false }

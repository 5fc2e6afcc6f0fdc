//go:build !unix

package files

import (
	"io/fs"
	"os"
)

// Here a file has the owner and permissions that its folder gives it.

func copyOwner(*os.File, fs.FileInfo) error      { return nil }
func setPermissions(*os.File, fs.FileMode) error { return nil }

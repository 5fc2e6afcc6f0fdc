//go:build unix

package files

import (
	"io/fs"
	"os"
	"syscall"
)

func hasOtherNames(_ string, info fs.FileInfo) bool { return info.Sys().(*syscall.Stat_t).Nlink > 1 }

func copyOwner(to *os.File, from fs.FileInfo) error {
	owner := from.Sys().(*syscall.Stat_t)
	return to.Chown(int(owner.Uid), int(owner.Gid))
}

// setPermissions asks for no change if none is needed, since FAT refuses every one.
func setPermissions(file *os.File, mode fs.FileMode) error {
	if info, err := file.Stat(); err == nil && info.Mode() == mode {
		return nil
	}
	return file.Chmod(mode)
}

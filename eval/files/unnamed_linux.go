package files

import (
	"cmp"
	"os"
	"strconv"

	"golang.org/x/sys/unix"
)

// openUnnamed makes a file in a folder with no name, so that nothing is left if the process is killed, and returns
// how to give it one. The file is nil where that cannot be done, as on NFS or without /proc.
func openUnnamed(folder string, permissions os.FileMode) (file *os.File, name func(path string) error) {
	file, err := os.OpenFile(cmp.Or(folder, "."), os.O_WRONLY|unix.O_TMPFILE, permissions)
	if err != nil {
		return nil, nil
	}
	descriptor := "/proc/self/fd/" + strconv.Itoa(int(file.Fd()))
	if _, err := os.Stat(descriptor); err != nil {
		file.Close()
		return nil, nil
	}
	return file, func(path string) error {
		return unix.Linkat(unix.AT_FDCWD, descriptor, unix.AT_FDCWD, path, unix.AT_SYMLINK_FOLLOW)
	}
}

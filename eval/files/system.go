package files

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// System returns the operating system's files.
func System() FS { return system{} }

type system struct{}

func (system) Open(path string) (fs.File, error)          { return os.Open(path) }
func (system) Stat(path string) (fs.FileInfo, error)      { return os.Stat(path) }
func (system) ReadDir(path string) ([]fs.DirEntry, error) { return os.ReadDir(path) }

func (system) Identity(path string) string {
	if real, err := filepath.EvalSymlinks(path); err == nil {
		path = real
	}
	if absolute, err := filepath.Abs(path); err == nil {
		return absolute
	}
	return path
}

func (system) Write(path string, data []byte, options WriteOptions) error {
	old, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist) && options.Mode == Append:
		return writeInPlace(path, os.O_APPEND|os.O_CREATE, data, options)
	case errors.Is(err, fs.ErrNotExist):
		return writeBeside(path, nil, data, options)
	case err != nil:
		return err
	}
	if output := standardOutput(old); output != nil {
		return fill(output, data, options)
	}
	if isStream(path, old) {
		return writeInPlace(path, os.O_APPEND, data, options)
	}
	if err := refusal(old, options.Mode); err != nil {
		return err
	}
	if options.Mode == Append {
		return writeInPlace(path, os.O_APPEND, data, options)
	}
	return replace(path, old, data, options)
}

// standardOutput returns this process's output or error stream if it is the file. Opened
// again by name, it would have a position of its own, and one would write over the other.
func standardOutput(file fs.FileInfo) *os.File {
	for _, output := range []*os.File{os.Stdout, os.Stderr} {
		if info, err := output.Stat(); err == nil && file.Mode()&fs.ModeDevice == 0 && os.SameFile(info, file) {
			return output
		}
	}
	return nil
}

// isStream reports whether path is a pipe, a terminal or the like, or names an open descriptor.
func isStream(path string, info fs.FileInfo) bool {
	if info.Mode().IsRegular() {
		return isDescriptor(followLinks(path))
	}
	return info.Mode()&(fs.ModeNamedPipe|fs.ModeCharDevice|fs.ModeSocket) != 0
}

func isDescriptor(path string) bool {
	if filepath.Base(filepath.Dir(path)) != "fd" {
		return false
	}
	folder := system{}.Identity(filepath.Dir(path))
	inProc, _ := filepath.Match("/proc/*/fd", folder) // the pattern is well formed
	return inProc || folder == "/dev/fd"
}

// followLinks returns the name at which a chain of symbolic links ends, whether or not
// a file has it. It does not look behind a descriptor.
func followLinks(path string) string {
	const mostLinks = 64 // more than a system follows, so Stat has refused a loop
	for range mostLinks {
		target, err := os.Readlink(path)
		if err != nil || isDescriptor(path) {
			break
		}
		if !filepath.IsAbs(target) {
			folder, _ := filepath.Split(path) // not cleaned, since ".." may follow a link
			target = folder + target
		}
		path = target
	}
	return path
}

func writeInPlace(path string, flag int, data []byte, options WriteOptions) error {
	file, err := os.OpenFile(path, os.O_WRONLY|flag, newPermissions(options))
	if err != nil {
		return err
	}
	return cmp.Or(fill(file, data, options), file.Close())
}

func newPermissions(options WriteOptions) fs.FileMode {
	if options.Secret {
		return secretPermissions
	}
	return 0o666 // less the umask
}

// fill writes to an open file or stream.
func fill(file *os.File, data []byte, options WriteOptions) error {
	if options.Secret {
		if err := restrict(file); err != nil {
			return err
		}
	}
	_, err := file.Write(data)
	if err == nil && options.Flush && isRegular(file) {
		return file.Sync()
	}
	return err
}

// restrict keeps a file to its owner. It leaves a stream, such as a terminal, as it is.
func restrict(file *os.File) error {
	if !isRegular(file) {
		return nil
	}
	return setPermissions(file, secretPermissions)
}

func isRegular(file *os.File) bool {
	info, err := file.Stat()
	return err == nil && info.Mode().IsRegular()
}

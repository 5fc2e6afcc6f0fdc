package interp

import (
	"bytes"
	"errors"
	"io"
	"io/fs"

	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/eval/files"
	"gfrepl/eval/internal/diag"
)

// maxStream bounds what is read from a pipe or device, whose size is not known beforehand.
const maxStream = 32 << 20

// ReadFile returns a file's bytes, or an error in plain words if it cannot be read or is too large.
func ReadFile(from files.FS, path string) ([]byte, error) {
	file, err := from.Open(path)
	if err != nil {
		return nil, FileError("read", path, err)
	}
	defer file.Close()
	var data bytes.Buffer
	most := maxStream
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
		if err := limit.CheckBytes(diag.Clip(path), float64(info.Size()), 8); err != nil {
			return nil, err
		}
		most = max(most, int(info.Size()))
		data.Grow(int(info.Size()) + bytes.MinRead)
	}
	if _, err := data.ReadFrom(io.LimitReader(file, int64(most)+1)); err != nil {
		return nil, FileError("read", path, err)
	}
	if data.Len() > most {
		return nil, report.Errorf("%s goes on past %d MB, the limit for a pipe or device", diag.Clip(path), most>>20)
	}
	return data.Bytes(), nil
}

// FileError words a failure to do something, such as "read", to a file.
func FileError(verb, path string, err error) error {
	const pathWidth = 200
	var failed *fs.PathError
	if errors.As(err, &failed) {
		err = failed.Err
	}
	return report.Errorf("cannot %s %q: %v", verb, diag.ClipTo(path, pathWidth), err)
}

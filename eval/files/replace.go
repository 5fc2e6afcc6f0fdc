package files

import (
	"cmp"
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// errNoStandIn says that a new file cannot take the place of an old one.
var errNoStandIn = errors.New("no other file can stand in for it")

// replace gives an ordinary file new contents, by renaming if that does the file no harm.
// One that has other names, an owner that cannot be given or a closed folder is written over.
func replace(path string, old fs.FileInfo, data []byte, options WriteOptions) error {
	// Renaming asks only the folder's permission, so the file's is asked here.
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	file.Close() // Windows renames nothing over an open file
	if !hasOtherNames(path, old) {
		if err := writeBeside(path, old, data, options); err != errNoStandIn {
			return err
		}
	}
	return writeOver(path, old.Size(), data, options)
}

// writeOver replaces a file's contents where they lie. It writes what goes past the old
// end first, so that a full disk is met while the old contents are still whole.
func writeOver(path string, oldSize int64, data []byte, options WriteOptions) (err error) {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	defer func() { err = cmp.Or(err, file.Close()) }()
	if size := int64(len(data)); size > oldSize {
		if _, err := file.WriteAt(make([]byte, size-oldSize), oldSize); err != nil {
			file.Truncate(oldSize)
			return err
		}
	}
	if err := fill(file, data, options); err != nil {
		return err
	}
	return file.Truncate(int64(len(data)))
}

// writeBeside writes a new file and then gives it the name that path leads to, so that it
// is never seen half written. old is the file that has the name, or nil.
func writeBeside(path string, old fs.FileInfo, data []byte, options WriteOptions) error {
	path = followLinks(path)
	folder, _ := filepath.Split(path)
	temporary, permissions := folder+".gfrepl-"+rand.Text(), newPermissions(options)
	if old != nil {
		permissions = secretPermissions // until it has the old file's owner
	}
	complete := func(file *os.File) error {
		if old != nil && (copyOwner(file, old) != nil || !options.Secret && setPermissions(file, old.Mode()) != nil) {
			return errNoStandIn
		}
		return fill(file, data, options)
	}
	defer os.Remove(temporary)
	isWritten := false
	if file, name := openUnnamed(folder, permissions); file != nil {
		defer file.Close()
		if err := complete(file); err != nil {
			return err
		}
		if old == nil && name(path) == nil {
			return nil
		}
		isWritten = name(temporary) == nil // only renaming replaces a file
	}
	if !isWritten {
		file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, permissions)
		if err != nil && old != nil {
			return errNoStandIn
		} else if err != nil {
			return err
		}
		if err := cmp.Or(complete(file), file.Close()); err != nil {
			return err
		}
	}
	if options.Mode == Create {
		return unlinked(renameNew(temporary, path))
	}
	err := os.Rename(temporary, path)
	if err != nil && old != nil {
		return errNoStandIn // as when the file is a mount point
	}
	return unlinked(err)
}

// renameNew gives a file a name that must be free. A hard link does that in one
// step. A file system that has none, such as FAT, has the name claimed first.
func renameNew(from, to string) error {
	if err := os.Link(from, to); err == nil || errors.Is(err, fs.ErrExist) {
		return err
	}
	if err := writeInPlace(to, os.O_CREATE|os.O_EXCL, nil, WriteOptions{}); err != nil {
		return err
	}
	return os.Rename(from, to)
}

// unlinked drops the temporary file's name from an error.
func unlinked(err error) error {
	if link, ok := errors.AsType[*os.LinkError](err); ok {
		return link.Err
	}
	return err
}

package shards

import (
	"fmt"
	"path"
	"path/filepath"
	"strings"

	"gfrepl/algebra/report"
	"gfrepl/eval"
)

// A gathered part has the path of its file, if it came from one.
type gathered struct {
	*Part
	path string
}

func (g gathered) String() string {
	if g.path == "" {
		return fmt.Sprintf("part %d", g.shard.Index)
	}
	return fmt.Sprintf("part %d in %q", g.shard.Index, g.path)
}

// gather returns the parts that merge's argument holds or names.
func gather(c *eval.Call, load Loader, v eval.Value) (parts []gathered) {
	for _, item := range itemsOf(v) {
		name, isPath := item.(string)
		if !isPath {
			parts = append(parts, asPart(c, item, ""))
			continue
		}
		for _, file := range filesNamed(c, name) {
			saved, err := load(c, file)
			c.Check("parts", err)
			for _, item := range itemsOf(saved) {
				c.Check("parts", c.Spend(item))
				parts = append(parts, asPart(c, item, file))
			}
		}
	}
	return parts
}

// itemsOf takes anything but a list for a list of one.
func itemsOf(v eval.Value) eval.List {
	if list, isList := v.(eval.List); isList {
		return list
	}
	return eval.List{v}
}

func asPart(c *eval.Call, v eval.Value, file string) gathered {
	part, ok := v.(*Part)
	if !ok {
		refusal := report.Errorf("merge takes parts, not %s", eval.Describe(v))
		if file != "" {
			refusal = report.Errorf("%q holds %s, not a part", file, eval.Describe(v))
		}
		c.Fail("parts", refusal.Hint("simulate, isd, attack, mindist and weights return a part when they are given shard=[i, n]"))
	}
	return gathered{part, file}
}

// filesNamed returns a file, or those in a folder, or those that match a pattern in the last
// part of a path. As in a shell it passes over hidden ones, such as a save that has not finished.
func filesNamed(c *eval.Call, name string) (paths []string) {
	folder, pattern := filepath.Split(name)
	switch info, err := c.Files().Stat(name); {
	case err == nil && info.IsDir():
		folder, pattern = name, "*"
	case err == nil || !strings.ContainsAny(pattern, "*?["):
		return []string{name}
	}
	entries, err := c.Files().ReadDir(filepath.Clean(folder))
	if err != nil {
		c.Fail("parts", eval.FileError("read", folder, err))
	}
	for _, entry := range entries {
		if matches, _ := path.Match(pattern, entry.Name()); matches && !entry.IsDir() && !strings.HasPrefix(entry.Name(), ".") {
			paths = append(paths, filepath.Join(folder, entry.Name()))
		}
	}
	if paths == nil {
		c.Fail("parts", report.Errorf("there are no files in %q, so every part is missing", name))
	}
	return paths
}

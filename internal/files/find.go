package files

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
)

// Source is an input that the command line leads to.
type Source struct {
	Path string
	// Name is its path below the folder or the pattern that found it, with slashes; else its base name.
	Name     string
	Format   Format
	InFolder bool
}

// Stem returns a path without its extension, or both of them for "site.ifc.gz".
func Stem(path string) string {
	stem := strings.TrimSuffix(path, filepath.Ext(path))
	if inner := formatByName(stem); inner != "" && slices.Contains([]string{".gz", ".zip"}, strings.ToLower(filepath.Ext(path))) {
		return strings.TrimSuffix(stem, filepath.Ext(stem))
	}
	return stem
}

// Find expands files, folders and patterns. IsBatch is set unless they are one plain file.
func Find(args []string) (found []Source, isBatch bool, err error) {
	var errs []error
	seen := map[string]bool{}
	add := func(path, base string, inFolder bool) {
		if key, _ := filepath.Abs(path); !seen[key] {
			seen[key] = true
			// A file that cannot be read is reported in its turn, and costs only itself.
			format, _ := Sniff(path)
			if isIFCName := strings.HasPrefix(strings.ToLower(path[len(Stem(path)):]), ".ifc"); isIFCName && format == JSON && inFolder {
				format = IFC // so that it is refused by name, rather than left alone
			}
			name, _ := filepath.Rel(base, path)
			found = append(found, Source{path, filepath.ToSlash(name), format, inFolder})
		}
	}
	for _, arg := range args {
		matches, base, err := match(arg)
		isBatch = isBatch || len(args) > 1 || base != ""
		for _, path := range matches {
			if stat, err := os.Stat(path); err != nil || !stat.IsDir() || path == Standard {
				add(path, cmp.Or(base, filepath.Dir(path)), false)
				continue
			}
			inside, err := walk(path)
			if isBatch = true; err == nil && inside == nil && base == "" {
				err = fmt.Errorf("%s holds no IFC file and no iModel", path)
			}
			errs = append(errs, err)
			for _, file := range inside {
				add(file, cmp.Or(base, path), true)
			}
		}
		errs = append(errs, err)
	}
	if err = errors.Join(errs...); err == nil && found == nil {
		err = fmt.Errorf("%s: there is no IFC file and no iModel", strings.Join(args, " "))
	}
	return found, isBatch, err
}

// match takes a path that exists as it is. Base is set if it took the path for a pattern.
func match(arg string) (paths []string, base string, err error) {
	if _, err = os.Stat(arg); err == nil || arg == Standard {
		return []string{arg}, "", nil
	}
	if !strings.ContainsAny(arg, "*?[{") {
		return nil, "", fmt.Errorf("%s: %w", arg, errors.Unwrap(err))
	}
	base, _ = doublestar.SplitPattern(filepath.ToSlash(arg))
	paths, err = doublestar.FilepathGlob(arg, doublestar.WithNoFollow())
	paths = slices.DeleteFunc(paths, func(path string) bool { return IsLitter(filepath.Base(path)) })
	if slices.Sort(paths); err != nil || len(paths) == 0 {
		return nil, "", fmt.Errorf("%s matches no file", arg)
	}
	return paths, filepath.FromSlash(base), nil
}

func walk(folder string) (paths []string, err error) {
	// The separator makes a link to a folder count as the folder.
	err = filepath.WalkDir(folder+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
		switch isTop := filepath.Clean(path) == filepath.Clean(folder); {
		case err != nil:
			return err
		case !isTop && IsLitter(entry.Name()) && entry.IsDir():
			return fs.SkipDir
		case !entry.IsDir() && !IsLitter(entry.Name()) && isModel(path):
			paths = append(paths, path)
		}
		return nil
	})
	return paths, err
}

// isModel goes by the name, except that a folder may hold JSON of any kind.
func isModel(path string) bool {
	if isStream(path) {
		return false
	}
	switch extension := strings.ToLower(path[len(Stem(path)):]); extension {
	case ".ifc", ".ifczip", ".ifc.gz", ".ifc.zip", ".bim", ".ifcxml", ".ifcx":
		return true
	case ".json":
		head, _ := readHead(path)
		return bytes.Contains(head, []byte(`"ifcbis`))
	}
	return false
}

// Weight estimates the bytes of memory that work on a source takes.
func (s Source) Weight() int64 {
	const perByte, packing = 10, 8
	weight := int64(20<<20) + perByte*s.Size()
	if head, _ := readHead(s.Path); isPacked(head) {
		weight += perByte * (packing - 1) * s.Size()
	}
	return weight
}

// Size returns a source's size on the disk, or 0.
func (s Source) Size() int64 {
	if stat, err := os.Stat(s.Path); err == nil {
		return stat.Size()
	}
	return 0
}

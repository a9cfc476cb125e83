package files

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"
	"time"
)

// The limits on what an archive may unpack to. IFC packs to about a tenth.
const (
	mostUnpacked  = 1500 << 20
	mostPacking   = 200
	alwaysAllowed = 64 << 20
)

func isPacked(head []byte) bool {
	return bytes.HasPrefix(head, []byte("\x1f\x8b")) || bytes.HasPrefix(head, []byte("PK\x03\x04")) || bytes.HasPrefix(head, []byte("PK\x05\x06"))
}

// unpack returns the model in a gzip or ZIP file, or any other data as it is.
func unpack(name string, data []byte) ([]byte, error) {
	if !isPacked(data) {
		return data, nil
	}
	limit := min(mostUnpacked, max(alwaysAllowed, mostPacking*int64(len(data))))
	size, open, err := openArchive(data, limit)
	if size > limit {
		return nil, Fault(name, "too-large", fmt.Sprintf("it unpacks to more than %d MB, the limit for an archive of its size", limit>>20))
	}
	var content io.Reader
	if err == nil {
		content, err = open()
	}
	out := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	if err == nil {
		_, err = out.ReadFrom(content)
	}
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, zip.ErrFormat) {
		err = errors.New("the archive is cut off or damaged")
	}
	if err != nil {
		return nil, Fault(name, "bad-archive", err.Error())
	}
	return out.Bytes(), nil
}

// openArchive finds the size of the content without holding it. A ZIP reader keeps to the size that is declared.
func openArchive(data []byte, limit int64) (size int64, open func() (io.Reader, error), err error) {
	if data[0] != 'P' {
		open = func() (io.Reader, error) { return gzip.NewReader(bytes.NewReader(data)) }
		content, err := open()
		if err == nil {
			size, err = io.Copy(io.Discard, io.LimitReader(content, limit+1))
		}
		return size, open, err
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // nothing is written by its name
		return 0, nil, err
	}
	member, err := chooseMember(archive.File)
	if err != nil {
		return 0, nil, err
	}
	return int64(min(member.UncompressedSize64, uint64(limit)+1)), func() (io.Reader, error) { return member.Open() }, nil
}

// IsLitter reports whether a name in a folder or an archive is hidden, or is left there by macOS or Windows.
func IsLitter(name string) bool {
	return strings.HasPrefix(name, ".") && name != "." && name != ".." || name == "__MACOSX" || strings.EqualFold(name, "Thumbs.db")
}

func chooseMember(all []*zip.File) (*zip.File, error) {
	all = slices.DeleteFunc(slices.Clone(all), func(f *zip.File) bool {
		return f.FileInfo().IsDir() || slices.ContainsFunc(strings.Split(strings.ReplaceAll(f.Name, `\`, "/"), "/"), IsLitter)
	})
	for _, extension := range [...]string{".ifc", ".ifcxml"} {
		if named := slices.DeleteFunc(slices.Clone(all), func(f *zip.File) bool { return !strings.EqualFold(path.Ext(f.Name), extension) }); len(named) > 0 {
			all = named
			break
		}
	}
	switch {
	case len(all) == 0:
		return nil, errors.New("the archive is empty")
	case len(all) > 1:
		return nil, fmt.Errorf("the archive should hold one IFC file, but holds %q, %q and %d more; unpack it", all[0].Name, all[1].Name, len(all)-2)
	case all[0].Flags&1 != 0:
		return nil, errors.New("the archive is protected by a password")
	}
	return all[0], nil
}

// zipped has write fill the one member of a ZIP file.
func zipped(w io.Writer, name string, stamp time.Time, write func(io.Writer) error) error {
	archive := zip.NewWriter(w)
	member, err := archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: stamp})
	if err != nil {
		return err
	}
	if err := write(member); err != nil {
		return err
	}
	return archive.Close()
}

package files

import (
	"bytes"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"time"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/bismap/imodel"
	"github.com/ifcbis/ifcbis/internal/disk"
	"github.com/ifcbis/ifcbis/internal/heap"
)

// Stamp returns the time to put into outputs: SOURCE_DATE_EPOCH if that is set, else now.
func Stamp() (time.Time, error) {
	text := os.Getenv("SOURCE_DATE_EPOCH")
	if text == "" {
		return time.Now().UTC(), nil
	}
	seconds, err := strconv.ParseInt(text, 10, 64)
	if err != nil {
		return time.Time{}, fmt.Errorf("SOURCE_DATE_EPOCH is %q, not a number of seconds", text)
	}
	return time.Unix(seconds, 0).UTC(), nil
}

// Replace has write fill a temporary file beside path, and then gives that file the name.
func Replace(ctx context.Context, path string, write func(temporary string) error) (err error) {
	defer func() {
		var inner *fs.PathError
		if errors.As(err, &inner) {
			err = inner.Err // its path is the temporary one
		}
		if err != nil && ctx.Err() == nil {
			err = fmt.Errorf("cannot write %s: %w", path, err)
		}
	}()
	target := path
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		target = resolved
	}
	old, err := os.Stat(target)
	if err == nil && !old.Mode().IsRegular() {
		return errors.New("it is not a regular file")
	}
	temporary := filepath.Join(filepath.Dir(target), temporaryPrefix+rand.Text()[:12]+temporarySuffix)
	sweep(filepath.Dir(target))
	defer Track(temporary)()
	if err := write(temporary); err != nil {
		return err
	}
	if err := errors.Join(disk.Flush(temporary), ctx.Err()); err != nil {
		return err
	}
	if old != nil {
		_ = os.Chmod(temporary, old.Mode().Perm()) // some file systems have no modes
	}
	// SQLite would apply an old file's log to the new one.
	if format, _ := Sniff(temporary); format == BIM {
		for _, suffix := range []string{"-wal", "-shm", "-journal"} {
			_ = os.Remove(target + suffix) // most often there is none
		}
	}
	return os.Rename(temporary, target)
}

// Stream is [Replace] for content that is written from start to end. It also takes [Standard].
func Stream(ctx context.Context, path string, write func(io.Writer) error) error {
	if path == Standard {
		var whole bytes.Buffer
		if err := write(&whole); err != nil {
			return err
		}
		_, err := whole.WriteTo(os.Stdout)
		return err
	}
	return Replace(ctx, path, func(temporary string) error {
		file, err := os.Create(temporary)
		if err != nil {
			return err
		}
		return errors.Join(write(file), file.Close())
	})
}

// WriteBIS writes a model as BIM or JSON.
func WriteBIS(ctx context.Context, path string, format Format, m *bismap.Model, stamp time.Time) error {
	if format == JSON {
		return Stream(ctx, path, m.WriteJSON)
	}
	heap.Trim()
	return Replace(ctx, path, func(temporary string) error { return imodel.Write(ctx, temporary, m, stamp) })
}

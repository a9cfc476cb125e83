package files

import (
	"errors"
	"io"
	"os"
	"sync"

	"github.com/ifcbis/ifcbis/internal/parallel"
)

// streams holds, by path, what was read from the inputs that can be read only once.
var streams sync.Map

func isStream(path string) bool {
	stat, err := os.Stat(path)
	return path == Standard || err == nil && !stat.Mode().IsRegular() && !stat.IsDir()
}

func readAll(path string) ([]byte, error) {
	if !isStream(path) {
		return readFile(path)
	}
	read, _ := streams.LoadOrStore(path, sync.OnceValues(func() ([]byte, error) {
		if path == Standard {
			return io.ReadAll(os.Stdin)
		}
		return os.ReadFile(path)
	}))
	return read.(func() ([]byte, error))()
}

// readFile reads on all cores, as most of the time goes on getting the memory.
func readFile(path string) ([]byte, error) {
	const span = 4 << 20
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // it was only read
	if stat, err := file.Stat(); err == nil && stat.Size() > span {
		data, errs := make([]byte, stat.Size()), make([]error, stat.Size()/span+1)
		parallel.Spans(len(data), span, func(from, to int) { _, errs[from/span] = file.ReadAt(data[from:to], int64(from)) })
		if errors.Join(errs...) == nil {
			return data, nil
		}
	}
	return os.ReadFile(path)
}

const headSize = 1024

func readHead(path string) ([]byte, error) {
	if isStream(path) {
		data, err := readAll(path)
		return data[:min(len(data), headSize)], err
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	head, err := io.ReadAll(io.LimitReader(file, headSize))
	return head, errors.Join(err, file.Close())
}

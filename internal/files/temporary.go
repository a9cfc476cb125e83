package files

import (
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"
)

const temporaryPrefix, temporarySuffix = ".ifcbis-", ".tmp"

// temporaries holds what must not outlive the program.
var temporaries struct {
	sync.Mutex
	paths map[string]bool
	swept sync.Map // of folders
}

// Track notes a temporary file or folder, and returns what removes it.
func Track(path string) (remove func()) {
	temporaries.Lock()
	defer temporaries.Unlock()
	if temporaries.paths == nil {
		temporaries.paths = map[string]bool{}
	}
	temporaries.paths[path] = true
	return func() {
		temporaries.Lock()
		defer temporaries.Unlock()
		_ = os.RemoveAll(path) // gone already, if all went well
		delete(temporaries.paths, path)
	}
}

// Abandon removes every temporary file, and blocks the making of more. The program must then exit.
func Abandon() {
	temporaries.Lock()
	for path := range temporaries.paths {
		_ = os.RemoveAll(path) // nothing more can be done about it
	}
}

// sweep removes from a folder, once, what a program that was killed left there over an hour ago.
func sweep(folder string) {
	if _, done := temporaries.swept.LoadOrStore(folder, true); done {
		return
	}
	entries, _ := os.ReadDir(folder) // the write that follows reports a bad folder
	for _, entry := range entries {
		if name := entry.Name(); strings.HasPrefix(name, temporaryPrefix) && strings.HasSuffix(name, temporarySuffix) {
			if info, err := entry.Info(); err == nil && time.Since(info.ModTime()) > time.Hour {
				_ = os.Remove(filepath.Join(folder, name))
			}
		}
	}
}

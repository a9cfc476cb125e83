// Package disk makes written files durable.
package disk

import (
	"errors"
	"os"
)

// Flush puts a file on the disk, so that a crash cannot leave its name without its content.
func Flush(path string) error {
	file, err := os.OpenFile(path, os.O_RDWR, 0)
	if err != nil {
		return err
	}
	return errors.Join(file.Sync(), file.Close())
}

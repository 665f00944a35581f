// Package shared finds the outside test data, which lies in a folder named
// "shared" beside the checkout and is not part of the project.
package shared

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

// Path returns the location of a file or folder of the outside data, such as
// "data/cardiff/places.geojson". It skips the test where the data is absent.
func Path(t testing.TB, name string) string {
	t.Helper()
	_, here, _, _ := runtime.Caller(0)
	root := filepath.Join(filepath.Dir(here), "..", "..", "..", "shared")
	if _, err := os.Stat(root); err != nil {
		t.Skip("skipped: the outside test data (../shared) is absent")
	}
	return filepath.Join(root, filepath.FromSlash(name))
}

// Read returns the content of a file of the outside data, skipping like Path.
func Read(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(Path(t, name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

package conformance

import (
	"os"
	"path/filepath"

	"github.com/gridcheck/gridcheck/conformance/internal/site"
)

// WriteDocs writes the documentation site into dir. histories counts the history checks of each requirement.
func WriteDocs(dir string, histories map[string]int) error {
	files, err := site.Files(histories)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(dir, name), content, 0o644); err != nil {
			return err
		}
	}
	return nil
}

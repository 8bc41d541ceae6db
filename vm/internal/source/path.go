package source

import (
	"path/filepath"

	"bysh/runtime"
)

// RecordedPath returns what BASH_SOURCE is to hold for a file that is about to be run.
func RecordedPath(sh *runtime.Shell, path string) string {
	if !sh.Has(runtime.BashSourceFullPath) || path == "" {
		return path
	}
	absolute := path
	if !filepath.IsAbs(path) {
		directory, _ := sh.Dir.Path()
		absolute = directory + "/" + path
	}
	if resolved, err := filepath.EvalSymlinks(absolute); err == nil && sh.SameFile(resolved, path) {
		return resolved
	}
	return path
}

package main

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"bysh/runtime"
)

// file is one that gets installed, by its path under a prefix such as /usr.
type file struct {
	path    string
	mode    fs.FileMode
	content []byte
}

// contents returns what both kinds of package hold.
func contents(binary string) (files []file, err error) {
	add := func(path string, mode fs.FileMode, source string) {
		content, readErr := os.ReadFile(source)
		if err = errors.Join(err, readErr); strings.HasSuffix(path, ".gz") {
			content = compressed(content)
		}
		files = append(files, file{path, mode, content})
	}
	add("bin/bysh", 0o755, binary)
	add("share/man/man1/bysh.1.gz", 0o644, sources+"bysh.1")
	add("share/bash-completion/completions/bysh", 0o644, sources+"completion.bash")
	add("share/doc/bysh/copyright", 0o644, "LICENSE")
	readme, _ := filepath.Glob("README.md")
	pages, _ := filepath.Glob("docs/*.*")
	for _, page := range append(readme, pages...) {
		add("share/doc/bysh/"+page, 0o644, page)
	}
	return files, err
}

func compressed(content []byte) []byte {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	w.Write(content) // a buffer does not fail
	w.Close()
	return out.Bytes()
}

// writeTarball puts the files in a folder named like the tarball.
func writeTarball(path string, files []file) (err error) {
	var out bytes.Buffer
	archive := tar.NewWriter(&out)
	folder := strings.TrimSuffix(filepath.Base(path), ".tar.gz")
	for _, f := range files {
		header := tar.Header{Name: folder + "/" + f.path, Mode: int64(f.mode), Size: int64(len(f.content)), ModTime: time.Now().Truncate(time.Second)}
		if err := archive.WriteHeader(&header); err != nil {
			return err
		}
		if _, err := archive.Write(f.content); err != nil {
			return err
		}
	}
	if err := archive.Close(); err != nil {
		return err
	}
	return os.WriteFile(path, compressed(out.Bytes()), 0o644)
}

// stageDeb lays the files out for nfpm, and returns the path of its configuration.
func stageDeb(work, arch string, files []file) (string, error) {
	config, err := os.ReadFile(sources + "nfpm.yaml")
	if err != nil {
		return "", err
	}
	config = fmt.Appendf(config, "version: %q\narch: %s\ncontents:\n", runtime.Version, arch)
	for i, f := range files {
		staged := filepath.Join(work, fmt.Sprint(i))
		if err := os.WriteFile(staged, f.content, f.mode); err != nil {
			return "", err
		}
		config = fmt.Appendf(config, "  - {src: %q, dst: %q, file_info: {mode: %#o}}\n", staged, "/usr/"+f.path, f.mode)
	}
	path := filepath.Join(work, "nfpm.yaml")
	return path, os.WriteFile(path, config, 0o644)
}

package vm

import (
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// TestInternalPackagesFollowTheDiagram checks docs/architecture.md: each package has a row, and imports only from below.
func TestInternalPackagesFollowTheDiagram(t *testing.T) {
	page, err := os.ReadFile("../docs/architecture.md")
	if err != nil {
		t.Fatal(err)
	}
	_, diagram, _ := strings.Cut(string(page), "\nvm/internal:")
	diagram, _, _ = strings.Cut(diagram, "\ncompile\n")
	row := map[string]int{}
	for n, line := range strings.Split(diagram, "\n") {
		for name := range strings.FieldsSeq(line) {
			row[name] = n + 1
		}
	}
	files, _ := filepath.Glob("internal/*/*.go")
	if len(files) == 0 {
		t.Fatal("no packages")
	}
	for _, path := range files {
		name := filepath.Base(filepath.Dir(path))
		if row[name] == 0 {
			t.Errorf("%s is not in the diagram", name)
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly)
		if err != nil {
			t.Fatal(err)
		}
		for _, spec := range file.Imports {
			imported, isInternal := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), "bysh/vm/internal/")
			if isInternal && imported != name && row[imported] <= row[name] {
				t.Errorf("%s imports %s, which is not below it", path, imported)
			}
		}
	}
}

func TestStartingCodeTestsNoDialect(t *testing.T) {
	dialectField := regexp.MustCompile(`sh\.Dialect\.\w+`)
	for _, pattern := range []string{"spawn.go", "fork.go", "process.go", "substitute.go", "internal/program/*.go", "internal/job/*.go"} {
		files, _ := filepath.Glob(pattern)
		if len(files) == 0 {
			t.Errorf("nothing matches %s", pattern)
		}
		for _, path := range files {
			source, _ := os.ReadFile(path)
			for _, use := range dialectField.FindAllString(string(source), -1) {
				if use != "sh.Dialect.Wording" {
					t.Errorf("%s uses %s; ask the language or the wording instead", path, use)
				}
			}
		}
	}
}

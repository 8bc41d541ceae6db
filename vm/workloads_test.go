package vm_test

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"bysh/compile"
	"bysh/vm"
)

// BenchmarkWorkloads runs the benchmark's scripts inside the process. Its CPU profile is cmd/bysh/default.pgo.
func BenchmarkWorkloads(b *testing.B) {
	options := vm.Options{Dir: b.TempDir(), Env: []string{"PATH=/usr/bin:/bin", "LC_ALL=C.UTF-8"}}
	run := func(b *testing.B, path string) {
		source, err := os.ReadFile(path)
		if err != nil {
			b.Fatal(err)
		}
		if bytes.Contains(source, []byte("/proc/$$/exe")) {
			b.Skip("it starts its own shell, which here would be this test")
		}
		program, err := compile.Script(path, string(source))
		if err != nil {
			b.Skip(err) // it sets an option that changes how the rest is read
		}
		if _, err := vm.Run(b.Context(), program, options); err != nil {
			b.Fatal(err)
		}
	}
	run(b, "../bench/workloads/inputs.sh")
	for _, group := range []string{"interp", "styles", "programs"} {
		paths, _ := filepath.Glob("../bench/workloads/" + group + "/*")
		for _, path := range paths {
			b.Run(group+"/"+filepath.Base(path), func(b *testing.B) {
				for b.Loop() {
					run(b, path)
				}
			})
		}
	}
}

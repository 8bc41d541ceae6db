// Command release builds a tarball and a Debian package for each supported machine. The repository and the files
// beside this one go in, and the packages and their checksums come out. Read main.go first.
//
//	go run ./cmd/internal/release [-o folder]
package main

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"bysh/runtime"
)

// nfpm is run by version, so that its many dependencies stay out of go.mod.
const nfpm = "github.com/goreleaser/nfpm/v2/cmd/nfpm@v2.48.0"

// sources is this folder, from the top of the repository.
const sources = "cmd/internal/release/"

func main() {
	output := flag.String("o", "dist", "write the packages to this `folder`")
	if flag.Parse(); flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := release(*output); err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

func release(output string) error {
	output, err := filepath.Abs(output)
	if err != nil {
		return err
	}
	module, err := exec.Command("go", "env", "GOMOD").Output()
	if err != nil {
		return fmt.Errorf("go env: %w", err)
	}
	if err := os.Chdir(filepath.Dir(strings.TrimSpace(string(module)))); err != nil {
		return err
	}
	if err := os.MkdirAll(output, 0o755); err != nil {
		return err
	}
	var sums []byte
	for _, arch := range []string{"amd64", "arm64"} {
		tarball := filepath.Join(output, "bysh-"+runtime.Version+"-linux-"+arch+".tar.gz")
		deb := filepath.Join(output, "bysh_"+runtime.Version+"_"+arch+".deb")
		if err := pack(arch, tarball, deb); err != nil {
			return err
		}
		for _, path := range []string{tarball, deb} {
			content, err := os.ReadFile(path)
			if err != nil {
				return err
			}
			sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(content), filepath.Base(path))
			fmt.Println(path)
		}
	}
	return os.WriteFile(filepath.Join(output, "SHA256SUMS"), sums, 0o644)
}

func pack(arch, tarball, deb string) error {
	work, err := os.MkdirTemp("", "bysh-release")
	if err != nil {
		return err
	}
	defer os.RemoveAll(work)
	binary := filepath.Join(work, "bysh")
	target := []string{"GOOS=linux", "GOARCH=" + arch, "CGO_ENABLED=0"}
	if err := runGo(target, "build", "-trimpath", "-ldflags=-s -w", "-o", binary, "./cmd/bysh"); err != nil {
		return err
	}
	files, err := contents(binary)
	if err != nil {
		return err
	}
	if err := writeTarball(tarball, files); err != nil {
		return err
	}
	config, err := stageDeb(work, arch, files)
	if err != nil {
		return err
	}
	return runGo(nil, "run", nfpm, "package", "--config", config, "--packager", "deb", "--target", deb)
}

func runGo(environment []string, args ...string) error {
	cmd := exec.Command("go", args...)
	cmd.Env = append(os.Environ(), environment...)
	if output, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("go %s: %w\n%s", strings.Join(args, " "), err, output)
	}
	return nil
}

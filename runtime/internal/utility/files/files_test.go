//go:build linux

package files

import (
	"io/fs"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"bysh/runtime/internal/utility/oracle"
)

func TestRm(t *testing.T) {
	oracle.Commands(t, &Rm,
		[]string{"file", "-f", "-f core *.core conftest.* file", "-f -r gone link dangling dirlink", "-fr -- gone/deep"},
		[]string{"", "gone", "-rf file dir", "-rf dirlink/", "-i file", "-v file", "-f" + strings.Repeat(" file", mostOperands+1)})
	oracle.Check(t, &Rm, oracle.Property{Share: 45, Generate: func(r *rand.Rand) oracle.Case {
		options := slices.Concat(oracle.Some(r, 60, "-f"), oracle.Some(r, 10, "-r", "-Rf", "--force"))
		return oracle.Tree(r, append(options, oracle.Several(r, 3, oldOrNew)...)...)
	}})
}

func oldOrNew(r *rand.Rand) string {
	return oracle.OneOf(r, oracle.OldFile, oracle.OldFile, oracle.NewPath)(r)
}

func TestRmdir(t *testing.T) {
	oracle.Commands(t, &Rmdir, []string{"dir/sub", "--ignore-fail-on-non-empty dir shared/"}, []string{"dir", "dirlink/", "-p dir/sub"})
	oracle.Check(t, &Rmdir, oracle.Property{Share: 35, Generate: func(r *rand.Rand) oracle.Case {
		folders := oracle.Several(r, 3, func(r *rand.Rand) string {
			return oracle.OneOf(r, "dir/sub", "shared/", "acl", "locked", "dir", oracle.OldFolder(r), oracle.AnyPath(r))
		})
		return oracle.Tree(r, append(folders, oracle.Some(r, 40, "--ignore-fail-on-non-empty")...)...)
	}})
}

func TestMkdir(t *testing.T) {
	oracle.Commands(t, &Mkdir,
		[]string{"new", "-p dir", "-p -- dirlink/a/b/ .", "-m 0700 new", "-m 777 new/", "-p -m u=rwx,go= a/b", "-p acl/a/b shared/a/b"},
		[]string{"dir", "a/b", "-p file/a", "-p dangling/a", "-m 1777 new", "-m 700 acl/new", "-p a/../b", "-v new"})
	oracle.Check(t, &Mkdir, oracle.Property{Share: 30, Generate: func(r *rand.Rand) oracle.Case {
		options := slices.Concat(oracle.Some(r, 60, "-p"), oracle.Some(r, 25, "-m "+mode(r)))
		return oracle.Tree(r, append(options, oracle.Several(r, 2, func(r *rand.Rand) string {
			return "./" + oracle.NewPath(r) + oracle.OneOf(r, "", "", "", "/", "/a", "/a//b/", "/a/"+strings.Repeat("n", 300))
		})...)...)
	}})
}

func mode(r *rand.Rand) string {
	switch r.IntN(10) {
	case 0, 1:
		return oracle.OneOf(r, "", "0", "00") + strconv.FormatInt(r.Int64N(0o1000), 8)
	case 2:
		return oracle.OneOf(r, "", "0") + strconv.FormatInt(r.Int64N(0o10000), 8)
	case 3:
		return oracle.OneOf(r, "700", "755", "777", "0775", "", "8", "17777", "u", "u+q", "+x,", "=755", "u+gw", "7_7")
	}
	return strings.Join(oracle.Several(r, 2, func(r *rand.Rand) string {
		return oracle.OneOf(r, "", "", "u", "g", "o", "a", "go", "ug") + strings.Join(oracle.Several(r, 2, action), "")
	}), ",")
}

func action(r *rand.Rand) string {
	letters := strings.Join(oracle.Some(r, 30, "r", "w", "x", "X", "s", "t"), "")
	return oracle.OneOf(r, "+", "-", "=") + oracle.OneOf(r, letters, letters, "rwx", oracle.OneOf(r, "u", "g", "o"))
}

func TestChmod(t *testing.T) {
	oracle.Commands(t, &Chmod,
		[]string{"+x file", "a-w,u+rwx file dir", "755 shared", "00755 shared", "-x file", "--reference=other link", "-f 600 listed"},
		[]string{"644", "644 dangling", "-R 755 dir", "u+q file", "-w listed", "--reference=gone file", "600 . file"})
	oracle.Check(t, &Chmod, oracle.Property{Share: 55, Generate: func(r *rand.Rand) oracle.Case {
		args := oracle.OneOf(r, []string{mode(r)}, []string{"--", mode(r)}, []string{"-f", "--", mode(r)})
		if r.IntN(8) == 0 {
			args = []string{oracle.OneOf(r, "-x", "-w", "-rw", "--reference="+oracle.OldFile(r), "--reference=shared")}
		}
		return oracle.Tree(r, append(args, oracle.Several(r, 3, func(r *rand.Rand) string {
			return oracle.OneOf(r, oracle.OldFile(r), oracle.OldFile(r), oracle.OldFolder(r), "shared")
		})...)...)
	}})
}

// transfer returns a case for mv, ln or cp.
func transfer(r *rand.Rand, options ...string) oracle.Case {
	source := oracle.OneOf(r, oracle.OldFile, oracle.OldFile, oracle.OldFile, oracle.AnyPath)(r)
	var operands []string
	switch r.IntN(12) {
	case 0:
		operands = append(oracle.Several(r, 3, oracle.OldFile), oracle.OldFolder(r))
	case 1:
		operands = append([]string{"-t", oracle.OneOf(r, oracle.OldFolder, oracle.AnyPath)(r)}, oracle.Several(r, 2, oracle.OldFile)...)
	case 2:
		operands = oracle.Several(r, 3, oracle.AnyPath)
	default:
		operands = []string{source, oracle.OneOf(r, oracle.OldFile, oracle.OldFolder, oracle.NewPath)(r)}
	}
	return oracle.Tree(r, slices.Concat(options, oracle.Some(r, 8, "-T"), operands)...)
}

func TestMv(t *testing.T) {
	oracle.Commands(t, &Mv,
		[]string{"file new", "-f file other", "-- file other dirlink", "dir/ new", "-T link dirlink", "-t shared file"},
		[]string{"file", "gone new", "other twin", "link file", "file dir/file shared", "dir dir/sub", "file new/", "-n file other"})
	oracle.Check(t, &Mv, oracle.Property{Share: 40, Generate: func(r *rand.Rand) oracle.Case {
		return transfer(r, oracle.Some(r, 40, "-f")...)
	}})
}

func TestLn(t *testing.T) {
	oracle.Commands(t, &Ln,
		[]string{"-s file new", "-s other dir", "-sf other link", "-nsf shared dirlink", "-s dir/sub", "file new", "-s a b dir"},
		[]string{"-s file other", "-sf file file", "-sfT file dir", "dir new", "-sr file new", "-f file other"})
	oracle.Check(t, &Ln, oracle.Property{Share: 40, Generate: func(r *rand.Rand) oracle.Case {
		return transfer(r, slices.Concat(oracle.Some(r, 80, "-s"), oracle.Some(r, 50, "-f", "-n"))...)
	}})
}

func TestCp(t *testing.T) {
	oracle.Commands(t, &Cp,
		[]string{"file new", "-f file other", "-p other dir", "-pf link acl", "-p file listed", "listed shared/"},
		[]string{"other twin", "file dangling", "-r dir new", "-r link new", "file other dir", "-a file new", "/dev/null new"})
	overSetID := oracle.Command("-p other file")
	overSetID.Files[0].Mode = 0o755 | fs.ModeSetuid
	oracle.Declines(t, &Cp, overSetID)
	oracle.Check(t, &Cp, oracle.Property{Share: 30, Generate: func(r *rand.Rand) oracle.Case {
		return transfer(r, slices.Concat(oracle.Some(r, 40, "-p"), oracle.Some(r, 15, "-f", "-R"))...)
	}})
}

func TestTouch(t *testing.T) {
	oracle.Commands(t, &Touch,
		[]string{"new", "-- file dir acl/new", "-c gone dangling", "-r other new file", "-a file"},
		[]string{"gone/new", "-", "dangling", "-d yesterday file", "-r gone file"})
	oracle.Check(t, &Touch, oracle.Property{Share: 55, Generate: func(r *rand.Rand) oracle.Case {
		options := oracle.Some(r, 20, "-a", "-m", "-c")
		if r.IntN(4) == 0 {
			options = append(options, "-r", oracle.OldFile(r))
		}
		return oracle.Tree(r, append(options, oracle.Several(r, 3, oldOrNew)...)...)
	}})
}

func TestMktemp(t *testing.T) {
	random := regexp.MustCompile(`(tmp\.|z_)[0-9A-Za-z]+`)
	hide := func(text string) string {
		return random.ReplaceAllStringFunc(text, func(name string) string { return name[:2] + strconv.Itoa(len(name)) })
	}
	oracle.Commands(t, &Mktemp, nil, []string{"aXX", "gone/aXXX", "-t dir/aXXX", "aXXX bXXX", "--suffix=.c aXXX.h"})
	oracle.Check(t, &Mktemp, oracle.Property{Share: 45, Normalize: hide, Generate: func(r *rand.Rand) oracle.Case {
		args := oracle.Some(r, 20, "-d", "-u", "-q", "-t", "--tmpdir", "-p "+oracle.OldFolder(r))
		args = append(args, oracle.Some(r, 7, "--suffix=.c", "--suffix -", "--tmpdir=dir", "-dp gone")...)
		if r.IntN(4) > 0 {
			folder := oracle.OneOf(r, "", "", "", "", "./", "dir/", "acl/")
			args = append(args, folder+oracle.OneOf(r, "z_XXXXXX", "z_XXX", "z_XXXX.txt", "z_XX", "z_"+strings.Repeat("X", 70), "z_XXX/a"))
		}
		c := oracle.Tree(r, args...)
		c.Env = []string{"TMPDIR=" + oracle.OneOf(r, ".", "dir", oracle.OldFolder(r), oracle.OldFolder(r), "shared/", "gone", "dir//")}
		return c
	}})
}

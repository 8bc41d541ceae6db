//go:build linux

package facts

// Absolute paths without symbolic links, for readlink and realpath.

import (
	"strings"

	"golang.org/x/sys/unix"

	"bysh/runtime/internal/utility"
)

// existence says which components of a path must exist. Each is the letter of readlink's option.
type existence byte

const (
	allButLast existence = 'f'
	all        existence = 'e'
	none       existence = 'm'
)

// errMissing says that a component is missing or no folder. readlink then fails in silence.
const errMissing utility.Declined = "a file is missing"

// existenceOf returns what the last of -f, -e and -m asks for.
func existenceOf(options []utility.Option, otherwise existence) existence {
	for _, option := range options {
		if letter := existence(option.Letter); letter == allButLast || letter == all || letter == none {
			otherwise = letter
		}
	}
	return otherwise
}

// absolute puts the working directory before a relative path.
func absolute(c *utility.Call, name string) (folder, rest string, err error) {
	if strings.HasPrefix(name, "/") {
		return "", name, nil
	}
	folder, err = c.Dir.Path()
	if err != nil || name == "" {
		return "", "", utility.ErrFails
	}
	return strings.TrimSuffix(folder, "/"), name, nil
}

// canonical resolves a path, one component at a time.
func canonical(c *utility.Call, name string, needed existence) (string, error) {
	const mostSteps = 100 // which also ends a loop of links
	if err := c.Check(name); err != nil {
		return "", err
	}
	resolved, rest, err := absolute(c, name) // the root is "" meanwhile
	for step := 0; err == nil; step++ {
		rest = strings.TrimLeft(rest, "/")
		component, _, _ := strings.Cut(rest, "/")
		rest = rest[len(component):]
		switch {
		case step == mostSteps:
			err = utility.ErrLong
		case component == "":
			return max(resolved, "/"), nil
		case component == "..":
			resolved = resolved[:max(0, strings.LastIndexByte(resolved, '/'))]
		case component != ".":
			resolved, rest, err = descend(c, resolved, component, rest, needed)
		}
	}
	return "", err
}

// descend takes one step down from a folder. It returns where that leads, and what is then left to resolve.
func descend(c *utility.Call, folder, component, rest string, needed existence) (resolved, left string, err error) {
	path := folder + "/" + component
	target, err := readLink(c, path)
	switch {
	case path == "/proc": // Check cannot see it behind a missing folder and ".."
		return "", "", utility.ErrSpecial
	case err == nil && target[0] == '/':
		return "", target + rest, nil
	case err == nil:
		return folder, target + rest, nil
	case err != unix.EINVAL && err != unix.ENOENT && err != unix.ENOTDIR:
		return "", "", utility.ErrFails
	case needed == none:
		return path, rest, nil
	case err == unix.EINVAL:
		return path, rest, checkFolder(path, rest)
	case err == unix.ENOENT && needed == allButLast && strings.Trim(rest, "/") == "":
		return path, rest, nil
	}
	return "", "", errMissing
}

// checkFolder makes sure that a file is a folder, if what follows it needs one and will not find out by itself.
func checkFolder(path, rest string) error {
	if rest == "" || len(rest) > 1 && rest[1] != '.' && rest[1] != '/' {
		return nil
	}
	switch unix.Access(path+"/.", unix.F_OK) {
	case nil:
		return nil
	case unix.ENOTDIR:
		return errMissing
	}
	return utility.ErrFails
}

// readLink returns where a symbolic link points, or the system's error.
func readLink(c *utility.Call, name string) (string, error) {
	var target [512]byte
	n, err := unix.Readlinkat(c.Dir.Fd(), name, target[:])
	if err != nil {
		return "", err
	}
	if n == 0 || n == len(target) {
		return "", unix.ENAMETOOLONG
	}
	return string(target[:n]), nil
}

//go:build linux

package facts

import (
	"path"
	"strings"

	"golang.org/x/sys/unix"

	"bysh/runtime/internal/utility"
)

// Realpath is realpath.
var Realpath = utility.Utility{
	Name: "realpath", Mark: "relative-base", Run: realpath,
	Options: utility.Options{
		Short: "emsqz", Hidden: "R:",
		Long: "canonicalize-existing=e canonicalize-missing=m strip=s no-symlinks=s quiet=q zero=z relative-to=R",
	},
	Forms:    "Up to 24 paths outside /proc. Without -m, -s covers only paths that exist and hold no two dots.",
	Examples: []string{"realpath file", "realpath --relative-to=dir file"},
}

func realpath(c *utility.Call) (int, error) {
	options, names, err := c.Parse(c.Args[1:]) // -q only hides the messages of failures
	if err != nil {
		return 0, err
	}
	if len(names) == 0 || len(names) > mostPaths {
		return 0, utility.ErrOperands
	}
	needed, resolve := existenceOf(options, allButLast), canonical
	if utility.Has(options, 's') {
		resolve = keepingLinks
	}
	base := ""
	for _, option := range options {
		if option.Letter != 'R' {
			continue
		}
		folder := option.Argument
		if needed == all && folder != "" {
			folder += "/" // it must then be a folder
		}
		if base, err = resolve(c, folder, needed); err != nil {
			return 0, err
		}
	}
	for _, name := range names {
		resolved, err := resolve(c, name, needed)
		if err != nil {
			return 0, err
		}
		if base != "" {
			resolved = relativePath(base, resolved)
		}
		c.Print(resolved, terminator(options, 'z'))
	}
	return 0, nil
}

// keepingLinks makes a path absolute by its text alone. Versions differ in what they check on the way.
func keepingLinks(c *utility.Call, name string, needed existence) (string, error) {
	folder, rest, err := absolute(c, name)
	if err != nil {
		return "", err
	}
	whole := folder + "/" + rest
	if needed != none && (strings.Contains(name, "..") || c.Check(whole) != nil || unix.Access(whole, unix.F_OK) != nil) {
		return "", utility.ErrOperands
	}
	return path.Clean(whole), nil
}

// relativePath returns the way from one canonical path to another.
func relativePath(from, to string) string {
	from, to = strings.TrimSuffix(from, "/")+"/", to+"/"
	climb := ""
	for !strings.HasPrefix(to, from) {
		from, _ = path.Split(from[:len(from)-1])
		climb += "../"
	}
	return path.Clean(climb + strings.Trim(to[len(from):], "/"))
}

//go:build linux

package facts

import (
	"golang.org/x/sys/unix"

	"bysh/runtime/internal/utility"
)

// Readlink is readlink.
var Readlink = utility.Utility{
	Name: "readlink", Mark: "no-newline", Run: readlink,
	Options: utility.Options{
		Short: "femnqsz",
		Long:  "canonicalize=f canonicalize-existing=e canonicalize-missing=m no-newline=n quiet=q silent=s zero=z",
	},
	Forms:    "Up to 24 paths outside /proc. A path that is missing or no link gives status 1.",
	Examples: []string{"readlink -f dir/../file", "readlink -m missing/file"},
}

func readlink(c *utility.Call) (status int, err error) {
	options, names, err := c.Parse(c.Args[1:]) // it is quiet with or without -q and -s
	if err != nil {
		return 0, err
	}
	end := terminator(options, 'z')
	if utility.Has(options, 'n') {
		end = ""
	}
	if len(names) == 0 || len(names) > mostPaths || len(names) > 1 && end == "" {
		return 0, utility.ErrOperands
	}
	needed := existenceOf(options, 0)
	for _, name := range names {
		var path string
		if needed == 0 {
			path, err = targetOf(c, name)
		} else {
			path, err = canonical(c, name, needed)
		}
		switch err {
		case nil:
			c.Print(path, end)
		case errMissing:
			status = 1
		default:
			return 0, err
		}
	}
	return status, nil
}

func targetOf(c *utility.Call, name string) (string, error) {
	if err := c.Check(name); err != nil {
		return "", err
	}
	switch target, err := readLink(c, name); err {
	case nil:
		return target, nil
	case unix.EINVAL, unix.ENOENT, unix.ENOTDIR:
		return "", errMissing
	}
	return "", utility.ErrFails
}

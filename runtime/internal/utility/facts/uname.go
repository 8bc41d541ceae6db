//go:build linux

package facts

import (
	"golang.org/x/sys/unix"

	"bysh/runtime/internal/utility"
)

// operatingSystem is what uname -o prints. It is fixed when the program is built, so it serves as its mark.
const operatingSystem = "GNU/Linux"

// Uname is uname.
var Uname = utility.Utility{
	Name: "uname", Mark: operatingSystem, Run: uname,
	Options: utility.Options{
		Short: "snrvmo", Long: "kernel-name=s nodename=n kernel-release=r kernel-version=v machine=m operating-system=o",
	},
	Forms:    "-p, -i and -a are left to the program, because distributions change what they print.",
	Examples: []string{"uname", "uname -srm"},
}

func uname(c *utility.Call) (int, error) {
	options, operands, err := c.Parse(c.Args[1:])
	if err != nil {
		return 0, err
	}
	var system unix.Utsname
	if len(operands) > 0 || unix.Uname(&system) != nil {
		return 0, utility.ErrFails
	}
	if len(options) == 0 {
		options = []utility.Option{{Letter: 's'}}
	}
	const letters = "snrvmo"
	fields := [len(letters)][]byte{
		system.Sysname[:], system.Nodename[:], system.Release[:], system.Version[:], system.Machine[:], []byte(operatingSystem),
	}
	separator := ""
	for i, field := range fields {
		if utility.Has(options, letters[i]) {
			c.Print(separator, unix.ByteSliceToString(field))
			separator = " "
		}
	}
	c.Print("\n")
	return 0, nil
}

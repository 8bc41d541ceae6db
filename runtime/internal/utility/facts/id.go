//go:build linux

package facts

import (
	"slices"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"

	"bysh/runtime/internal/database"
	"bysh/runtime/internal/utility"
)

// ID is id.
var ID = utility.Utility{
	Name: "id", Mark: "print only the effective user ID", Limit: 32 << 10, Run: id,
	Options:  utility.Options{Short: "ugGnr", Long: "user=u group=g groups=G name=n real=r"},
	Forms:    "The shell's own user, with no operand. Names must be in /etc/passwd and /etc/group, and nsswitch.conf must ask those first.",
	Examples: []string{"id -u", "id -g"},
}

// Whoami is whoami.
var Whoami = utility.Utility{
	Name: "whoami", Mark: "Same as id -un", Limit: 32 << 10, Run: whoami,
	Forms:    "The name must be in /etc/passwd, and nsswitch.conf must ask that first.",
	Examples: []string{"whoami"},
}

const (
	errNameService utility.Declined = "a name service may know better"
	errContext     utility.Declined = "it may show a security context"
)

func whoami(c *utility.Call) (int, error) {
	if len(c.Args) > 1 {
		return 0, utility.ErrOperands
	}
	a := accounts{Call: c}
	name, err := a.userName(unix.Geteuid())
	c.Print(name, "\n")
	return 0, err
}

func id(c *utility.Call) (int, error) {
	options, operands, err := c.Parse(c.Args[1:])
	if err != nil {
		return 0, err
	}
	user, group := unix.Geteuid(), unix.Getegid()
	if len(operands) > 0 || user != unix.Getuid() || group != unix.Getgid() { // so -r changes nothing
		return 0, utility.ErrOperands
	}
	a := accounts{Call: c, numbers: !utility.Has(options, 'n'), names: utility.Has(options, 'n')}
	switch u, g, every := utility.Has(options, 'u'), utility.Has(options, 'g'), utility.Has(options, 'G'); {
	case len(options) == 0:
		err = a.printAll(user, group)
	case u && !g && !every:
		err = a.print(user, a.userName)
	case g && !u && !every:
		err = a.print(group, a.groupName)
	case every && !u && !g:
		err = a.printGroups(group, " ")
	default:
		err = utility.ErrFails
	}
	c.Print("\n")
	return 0, err
}

// accounts prints users and groups. It reads each file when it is first needed.
type accounts struct {
	*utility.Call
	numbers, names           bool
	services, passwd, groups string
}

func (a *accounts) printAll(user, group int) error {
	if a.Locale.Messages {
		return utility.ErrLocale
	}
	if hasSecurityContexts() {
		return errContext
	}
	a.names = true
	a.Print("uid=")
	if err := a.print(user, a.userName); err != nil {
		return err
	}
	a.Print(" gid=")
	if err := a.print(group, a.groupName); err != nil {
		return err
	}
	a.Print(" groups=")
	return a.printGroups(group, ",")
}

func (a *accounts) printGroups(primary int, separator string) error {
	const mostGroups = 32 // each is a search of the file
	groups, err := unix.Getgroups()
	if err != nil || len(groups) > mostGroups {
		return utility.ErrLong
	}
	err = a.print(primary, a.groupName)
	for _, group := range slices.Compact(groups) {
		if group != primary && err == nil {
			a.Print(separator)
			err = a.print(group, a.groupName)
		}
	}
	return err
}

func (a *accounts) print(number int, nameOf func(int) (string, error)) error {
	if a.numbers {
		a.Out = strconv.AppendInt(a.Out, int64(number), 10)
	}
	if !a.names {
		return nil
	}
	name, err := nameOf(number)
	if a.numbers {
		name = "(" + name + ")"
	}
	a.Print(name)
	return err
}

func (a *accounts) userName(number int) (string, error) {
	if err := a.load("passwd", &a.passwd); err != nil {
		return "", err
	}
	if user, found := database.UserWithID(a.passwd, uint32(number)); found {
		return user.Name, nil
	}
	return "", errNameService
}

func (a *accounts) groupName(number int) (string, error) {
	if err := a.load("group", &a.groups); err != nil {
		return "", err
	}
	if name, found := database.GroupWithID(a.groups, uint32(number)); found {
		return name, nil
	}
	return "", errNameService
}

// load reads a database's file, if what is found there is what the C library would answer.
func (a *accounts) load(name string, text *string) (err error) {
	if *text != "" {
		return nil
	}
	if a.services == "" {
		if a.services, err = a.Read("/etc/nsswitch.conf"); err != nil || exists("/var/run/nscd/socket") {
			return errNameService
		}
	}
	if !asksFilesFirst(a.services, name) {
		return errNameService
	}
	*text, err = a.Read("/etc/" + name)
	return err
}

// asksFilesFirst reports whether the text of nsswitch.conf ends a search of a database at what its file has.
func asksFilesFirst(services, database string) (first bool) {
	for line := range strings.Lines(services) {
		rest, found := strings.CutPrefix(strings.TrimSpace(line), database)
		if !found {
			continue
		}
		sources := strings.Fields(strings.TrimLeft(rest, ": \t"))
		if len(sources) == 0 || sources[0] != "files" || len(sources) > 1 && sources[1][0] == '[' {
			return false
		}
		first = true
	}
	return first
}

func hasSecurityContexts() bool {
	return exists("/sys/fs/selinux/enforce") || exists("/sys/fs/smackfs/load")
}

func exists(path string) bool { return unix.Access(path, unix.F_OK) == nil }

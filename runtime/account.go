package runtime

import (
	"cmp"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"

	"bysh/runtime/fd"
	"bysh/runtime/internal/database"
	"bysh/runtime/vars"
)

// Account is an entry of the user database.
type Account struct{ Name, Home, Shell string }

// ownAccount returns the account of the real user.
func (sh *Shell) ownAccount() (Account, bool) {
	id := unix.Getuid()
	user, ok := database.UserWithID(sh.passwd(), uint32(id))
	if !ok {
		user, ok = database.UserWithID(sh.getent("passwd", strconv.Itoa(id)), uint32(id))
	}
	return Account{Name: user.Name, Home: user.Home, Shell: user.Shell}, ok
}

// loginShell does not ask getent, because reading $SHELL is not worth a program.
func (sh *Shell) loginShell() string {
	user, _ := database.UserWithID(sh.passwd(), uint32(unix.Getuid()))
	return cmp.Or(user.Shell, "/bin/sh")
}

func (sh *Shell) userNamed(name string) (database.User, bool) {
	if user, ok := database.UserNamed(sh.passwd(), name); ok {
		return user, true
	}
	return database.UserNamed(sh.getent("passwd", name), name)
}

// passwd returns the text of /etc/passwd, which a container may lack.
func (sh *Shell) passwd() string {
	content, _ := sh.ReadFile("/etc/passwd")
	return content
}

func (sh *Shell) addressesOf(host string) (addresses []string) {
	for line := range strings.Lines(sh.getent("ahosts", host)) {
		if fields := strings.Fields(line); len(fields) > 1 && fields[1] == "STREAM" {
			addresses = append(addresses, fields[0])
		}
	}
	return addresses
}

// getent asks the C library's databases, which a program without cgo cannot reach itself.
func (sh *Shell) getent(table string, keys ...string) string {
	var output fd.Capture
	var files fd.Table
	files.Set(1, output.Open())
	plan := sh.Plan(sh.SearchPath("getent", DefaultPath), append([]string{"getent", "--", table}, keys...))
	plan.Files = &files
	process, err := plan.Start()
	files.Close()
	answer := string(output.Finish())
	if err == nil {
		process.Wait()
	}
	return answer
}

// ExpandTilde returns what a tilde followed by name stands for, which is the same text again if it is nothing.
func (sh *Shell) ExpandTilde(name string) string {
	var found vars.Value
	n, err := strconv.Atoi(name)
	switch {
	case name == "":
		found = sh.Get(vars.HOME)
		if !found.IsSet() {
			if sh.Dialect.EmptyEnvironment {
				return sh.OriginalHome()
			}
			account, _ := sh.ownAccount()
			return account.Home
		}
	case name == "+":
		found = sh.Get(vars.PWD)
	case name == "-":
		found = sh.Get(vars.OLDPWD)
	case err == nil:
		dirs := append([]string{sh.Cwd}, sh.DirStack...)
		if name[0] == '-' {
			n += len(dirs) - 1
		}
		if 0 <= n && n < len(dirs) {
			return dirs[n]
		}
	default:
		if user, ok := sh.userNamed(name); ok {
			return user.Home
		}
	}
	if found.IsSet() {
		return found.String()
	}
	return "~" + name
}

// ExpandLeadingTilde expands the tilde that a path starts with, if it does.
func (sh *Shell) ExpandLeadingTilde(path string) string {
	if !strings.HasPrefix(path, "~") {
		return path
	}
	name, _, _ := strings.Cut(path[1:], "/")
	return sh.ExpandTilde(name) + path[1+len(name):]
}

// AbbreviateHome writes the home directory at the start of a path as a tilde.
func (sh *Shell) AbbreviateHome(path string) string {
	home := sh.Get(vars.HOME).String()
	if rest, ok := strings.CutPrefix(path, home); ok && len(home) > 1 && (rest == "" || rest[0] == '/') {
		return "~" + rest
	}
	return path
}

// DatabaseNames returns the name of each entry in "passwd", "group" or "services".
func (sh *Shell) DatabaseNames(table string) (names []string) {
	content := sh.getent(table)
	if content == "" {
		content, _ = sh.ReadFile("/etc/" + table)
	}
	return database.Names(table, content)
}

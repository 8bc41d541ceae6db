package runtime

import (
	"strconv"
	"strings"

	"golang.org/x/sys/unix"

	"bysh/runtime/fd"
	"bysh/runtime/vars"
)

// Account is an entry of the user database.
type Account struct{ Name, Home, Shell string }

// ownAccount returns the account of the real user.
func (sh *Shell) ownAccount() (Account, bool) {
	return sh.account(strconv.Itoa(unix.Getuid()), 2, true)
}

func (sh *Shell) loginShell() string {
	if account, ok := sh.account(strconv.Itoa(unix.Getuid()), 2, false); ok && account.Shell != "" {
		return account.Shell
	}
	return "/bin/sh"
}

// account finds the entry that has key in the given column: in /etc/passwd, or else through getent if it may.
func (sh *Shell) account(key string, column int, mayAsk bool) (Account, bool) {
	table, _ := sh.ReadFile("/etc/passwd")
	account, ok := findAccount(table, key, column)
	if !ok && mayAsk {
		return findAccount(sh.getent("passwd", key), key, column)
	}
	return account, ok
}

func findAccount(table, key string, column int) (Account, bool) {
	for line := range strings.SplitSeq(table, "\n") {
		if !strings.Contains(line, key+":") {
			continue
		}
		if fields := strings.Split(line, ":"); len(fields) == 7 && fields[column] == key {
			return Account{Name: fields[0], Home: fields[5], Shell: fields[6]}, true
		}
	}
	return Account{}, false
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
func (sh *Shell) getent(database string, keys ...string) string {
	var output fd.Capture
	var files fd.Table
	files.Set(1, output.Open())
	plan := sh.Plan(sh.SearchPath("getent", DefaultPath), append([]string{"getent", "--", database}, keys...))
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
		if account, ok := sh.account(name, 0, true); ok {
			return account.Home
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
func (sh *Shell) DatabaseNames(database string) (names []string) {
	table := sh.getent(database)
	if table == "" {
		table, _ = sh.ReadFile("/etc/" + database)
	}
	for line := range strings.Lines(table) {
		if end := strings.IndexAny(line, ": \t#"); end > 0 {
			names = append(names, line[:end])
		}
	}
	return names
}

package database

import (
	"strconv"
	"strings"
)

// User is an entry of /etc/passwd.
type User struct {
	Name, Home, Shell string
	ID                uint32
}

// UserNamed returns the first user with the name in the text of /etc/passwd.
func UserNamed(passwd, name string) (User, bool) {
	return findUser(passwd, name, func(user User) bool { return user.Name == name })
}

// UserWithID returns the first user with the number in the text of /etc/passwd.
func UserWithID(passwd string, id uint32) (User, bool) {
	return findUser(passwd, strconv.FormatUint(uint64(id), 10), func(user User) bool { return user.ID == id })
}

// findUser takes apart only the lines that have the key in them.
func findUser(passwd, key string, isWanted func(User) bool) (User, bool) {
	for line := range entries(passwd) {
		if isNIS(line) || !strings.Contains(line, key) {
			continue
		}
		if user, ok := parseUser(line); ok && isWanted(user) {
			return user, true
		}
	}
	return User{}, false
}

// GroupWithID returns the name of the first group with the number in the text of /etc/group.
func GroupWithID(groups string, id uint32) (name string, found bool) {
	key := strconv.FormatUint(uint64(id), 10)
	for line := range entries(groups) {
		if isNIS(line) || !strings.Contains(line, key) {
			continue
		}
		if name, number, ok := parseGroup(line); ok && number == id {
			return name, true
		}
	}
	return "", false
}

// isNIS reports whether a line includes or excludes entries of NIS. It is listed, but no search finds it.
func isNIS(line string) bool { return line[0] == '+' || line[0] == '-' }

// parseUser reads name:password:user:group:comment:home:shell. The line may end after the group, and the shell is
// all the rest.
func parseUser(line string) (User, bool) {
	var fields [7]string
	copy(fields[:], strings.SplitN(line, ":", len(fields)))
	id, hasID := parseID(line, fields[2])
	_, hasGroup := parseID(line, fields[3])
	return User{Name: fields[0], Home: fields[5], Shell: fields[6], ID: id}, hasID && hasGroup
}

// parseGroup reads name:password:group:members. The line may end after the group.
func parseGroup(line string) (name string, id uint32, ok bool) {
	var fields [4]string
	copy(fields[:], strings.SplitN(line, ":", len(fields)))
	id, ok = parseID(line, fields[2])
	return fields[0], id, ok
}

// parseID reads the number of a user or a group, which only a line for NIS may leave out.
func parseID(line, field string) (id uint32, ok bool) {
	if field == "" {
		return 0, isNIS(line)
	}
	return parseNumber(field, 10)
}

//go:build linux

package files

// The modes of chmod and mkdir -m.

import (
	"strconv"
	"strings"

	"golang.org/x/sys/unix"

	"bysh/runtime/fd"
)

const (
	permissions = 0o777
	setID       = unix.S_ISUID | unix.S_ISGID
	modeBits    = permissions | setID | unix.S_ISVTX
)

// changeMode returns what an octal or symbolic mode makes of a file's mode. A folder keeps its set-ID bits unless they
// are named, or the number has five digits. The umask may be fd.InheritedUmask.
func changeMode(text string, mode uint32, isFolder bool, umask int) (changed uint32, ok bool) {
	if text != "" && '0' <= text[0] && text[0] <= '7' {
		number, err := strconv.ParseUint(text, 8, 12)
		if isFolder && len(text) < 5 {
			number |= uint64(mode & setID)
		}
		return uint32(number), err == nil
	}
	mode &= modeBits
	for clause := range strings.SplitSeq(text, ",") {
		if mode, ok = applyClause(clause, mode, isFolder, umask); !ok {
			return 0, false
		}
	}
	return mode, true
}

// applyClause applies a list of who, and then actions: "go-w+x".
func applyClause(clause string, mode uint32, isFolder bool, umask int) (changed uint32, ok bool) {
	actions := strings.TrimLeft(clause, "ugoa")
	var who uint32
	for _, letter := range clause[:len(clause)-len(actions)] {
		who |= bitsOfWho(letter)
	}
	settable := who
	if who == 0 {
		who, settable = modeBits, modeBits&^uint32(fd.Umask(umask))
	}
	if actions == "" {
		return 0, false
	}
	for actions != "" {
		operator, letters := actions[0], actions[1:]
		if end := strings.IndexAny(letters, "+-="); end >= 0 {
			letters = letters[:end]
		}
		actions = actions[1+len(letters):]
		bits, ok := bitsOfPermissions(letters, mode, isFolder)
		switch {
		case !ok:
			return 0, false
		case operator == '+':
			mode |= bits & settable
		case operator == '-':
			mode &^= bits & settable
		case operator == '=' && isFolder:
			mode = mode&^(who&^setID) | bits&settable
		case operator == '=':
			mode = mode&^who | bits&settable
		default:
			return 0, false
		}
	}
	return mode, true
}

func bitsOfWho(letter rune) uint32 {
	switch letter {
	case 'u':
		return unix.S_ISUID | unix.S_IRWXU
	case 'g':
		return unix.S_ISGID | unix.S_IRWXG
	case 'o':
		return unix.S_ISVTX | unix.S_IRWXO
	}
	return modeBits
}

// bitsOfPermissions returns the bits that letters stand for, for user, group and others alike.
func bitsOfPermissions(letters string, mode uint32, isFolder bool) (bits uint32, ok bool) {
	const forAll = 0o111
	switch letters {
	case "u":
		return (mode >> 6 & 7) * forAll, true
	case "g":
		return (mode >> 3 & 7) * forAll, true
	case "o":
		return (mode & 7) * forAll, true
	}
	for _, letter := range letters {
		switch letter {
		case 'r':
			bits |= unix.S_IROTH * forAll
		case 'w':
			bits |= unix.S_IWOTH * forAll
		case 'x':
			bits |= unix.S_IXOTH * forAll
		case 'X':
			if isFolder || mode&forAll != 0 {
				bits |= unix.S_IXOTH * forAll
			}
		case 's':
			bits |= setID
		case 't':
			bits |= unix.S_ISVTX
		default:
			return 0, false
		}
	}
	return bits, true
}

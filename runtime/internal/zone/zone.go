// Package zone finds the time zone that TZ and TZDIR stand for, as the GNU C library does.
package zone

import (
	"cmp"
	"os"
	"strings"
	"time"

	"bysh/runtime/fd"
)

// Setting is what the environment says about the time zone. The zero value means the system's own.
type Setting struct {
	TZ       string
	IsSet    bool   // TZ is
	Database string // TZDIR, if it is set
}

// Load returns the zone: a file in the database, or else a POSIX rule such as EST5EDT or UTC+3.
// It reads a file, so callers in a loop should keep the result.
func (s Setting) Load() *time.Location {
	name := strings.TrimPrefix(s.TZ, ":")
	switch {
	case !s.IsSet:
		return cmp.Or(readZone("/etc/localtime"), time.UTC)
	case s.TZ == "" && s.Database != "": // in the system's database, that file is UTC
		return cmp.Or(readZone(s.pathOf("Universal")), time.UTC)
	case name == "":
		return time.UTC
	}
	if zone := readZone(s.pathOf(name)); zone != nil {
		return zone
	}
	if name == "/etc/localtime" {
		return time.UTC
	}
	return ruleZone(name)
}

func (s Setting) pathOf(name string) string {
	if strings.HasPrefix(name, "/") {
		return name
	}
	return cmp.Or(s.Database, "/usr/share/zoneinfo") + "/" + name
}

func readZone(path string) *time.Location {
	const maxSize = 1 << 20 // TZ may name any file at all
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() > maxSize {
		return nil
	}
	fd.StartPoller()
	data, err := os.ReadFile(path)
	if err != nil {
		return nil
	}
	zone, _ := time.LoadLocationFromTZData(path, data)
	return zone
}

// ruleZone has package time read a POSIX rule, which it does only at the foot of a zone file: so it builds a file
// with no transitions. A rule that makes no sense leaves UTC under the rule's leading letters, as in glibc.
func ruleZone(rule string) *time.Location {
	letters := 0
	for letters < min(len(rule), 200) && isLetter(rule[letters]) {
		letters++
	}
	if letters < 3 {
		letters = 0
	}
	const magic, zoneCountAt, nameSizeAt = "TZif2", 39, 43
	var block [44 + 6]byte // a header, and one zone at offset zero
	copy(block[:], magic)
	block[zoneCountAt], block[nameSizeAt] = 1, byte(letters+1)
	section := string(block[:]) + rule[:letters] + "\x00"
	zone, err := time.LoadLocationFromTZData(rule, []byte(section+section+"\n"+rule+"\n"))
	if err != nil {
		return time.UTC
	}
	return zone
}

func isLetter(c byte) bool { return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' }

package text

import (
	"os"
	"strings"
	"time"
)

// Zone returns the time zone that a value of TZ stands for: a file in the zone database, or a POSIX rule such as
// EST5EDT or UTC+3. It never looks at the process's own TZ, which is not the script's. It reads a file, so callers
// in a loop should keep the result.
func Zone(tz string, tzSet bool) *time.Location {
	if !tzSet {
		tz = "/etc/localtime"
	}
	tz = strings.TrimPrefix(tz, ":")
	if tz == "" {
		return time.UTC
	}
	path := tz
	if tz[0] != '/' {
		path = "/usr/share/zoneinfo/" + tz
	}
	if zone := readZone(path); zone != nil {
		return zone
	}
	if tz[0] == '/' {
		return time.UTC
	}
	return ruleZone(tz)
}

func readZone(path string) *time.Location {
	const maxSize = 1 << 20 // TZ may name any file at all
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() > maxSize {
		return nil
	}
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

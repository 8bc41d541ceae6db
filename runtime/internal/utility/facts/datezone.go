//go:build linux

package facts

// The time zone of date and ls.

import (
	"strconv"
	"strings"
	"time"

	"bysh/runtime/internal/utility"
)

const errZone utility.Declined = "the time zone is not covered"

// zoneOf returns the zone that TZ stands for: a file, or else a name with an offset in hours.
func zoneOf(c *utility.Call) (*time.Location, error) {
	setting, isSet := c.Getenv("TZ")
	name := strings.TrimPrefix(setting, ":")
	path := name
	switch _, hasDatabase := c.Getenv("TZDIR"); {
	case hasDatabase || isSet && name == "":
		return nil, errZone
	case !isSet:
		path = "/etc/localtime"
	case name[0] != '/':
		path = "/usr/share/zoneinfo/" + name
	}
	switch {
	case exists(path):
		return readZone(c, path)
	case !isSet:
		return time.UTC, nil
	}
	return fixedZone(name)
}

func readZone(c *utility.Call, path string) (*time.Location, error) {
	data, err := c.Read(path)
	if err != nil || hasLeapSeconds(data) {
		return nil, errZone
	}
	zone, err := time.LoadLocationFromTZData(path, []byte(data))
	if err != nil {
		return nil, errZone
	}
	return zone, nil
}

// hasLeapSeconds reads the last header of a zone file. The C library counts leap seconds, and package time does not.
func hasLeapSeconds(data string) bool {
	const countAt, none = 28, "\x00\x00\x00\x00"
	header := data[max(0, strings.LastIndex(data, "TZif")):]
	return !strings.HasPrefix(header[min(countAt, len(header)):], none)
}

// fixedZone reads a rule such as UTC0 or JST-9, whose offset counts westward.
func fixedZone(rule string) (*time.Location, error) {
	offset := strings.TrimLeft(rule, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
	name := rule[:len(rule)-len(offset)]
	if rule == "UTC" {
		return time.UTC, nil
	}
	hours, err := strconv.Atoi(offset)
	if err != nil || len(name) < 3 || hours < -23 || hours > 23 {
		return nil, errZone
	}
	return time.FixedZone(name, -hours*60*60), nil
}

package runtime

import (
	"strings"

	"bysh/runtime/internal/zone"
	"bysh/runtime/vars"
)

// TimeZone returns the time zone that a program would be in, so only exported variables count.
func (sh *Shell) TimeZone() zone.Setting {
	tz := sh.exportedValue(vars.TZ)
	if !tz.IsSet() {
		return zone.Setting{}
	}
	return zone.Setting{TZ: tz.String(), IsSet: true, Database: sh.zoneDatabase()}
}

// zoneDatabase returns TZDIR as a full path, because a subshell's directory is not the process's.
func (sh *Shell) zoneDatabase() string {
	if sh.zoneDatabaseSlot == 0 { // found on first use, so that start-up has one name less to enter
		sh.zoneDatabaseSlot = sh.Slot("TZDIR")
	}
	if sh.StartedSetuid {
		return ""
	}
	folder := sh.exportedValue(sh.zoneDatabaseSlot).String()
	if folder == "" || strings.HasPrefix(folder, "/") || sh.Cwd == "" {
		return folder
	}
	return sh.Cwd + "/" + folder
}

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
	slot, known := sh.Symbols.Variables.Find("TZDIR")
	if !known || sh.StartedSetuid {
		return ""
	}
	folder := sh.exportedValue(slot).String()
	if folder == "" || strings.HasPrefix(folder, "/") || sh.Cwd == "" {
		return folder
	}
	return sh.Cwd + "/" + folder
}

package text

import (
	"time"

	"bysh/runtime/internal/zone"
)

// Zone returns the time zone that a value of TZ stands for: a file in the system's zone database, or a POSIX rule such
// as EST5EDT or UTC+3. It never looks at the process's own TZ, which is not the script's. It reads a file, so callers
// in a loop should keep the result.
func Zone(tz string, tzSet bool) *time.Location { return zone.Setting{TZ: tz, IsSet: tzSet}.Load() }

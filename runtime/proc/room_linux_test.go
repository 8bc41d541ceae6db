//go:build linux && (amd64 || arm64)

package proc

import (
	"math"
	"os"
	"path/filepath"
	"testing"
)

func TestRoomInCgroups(t *testing.T) {
	mount := t.TempDir()
	for name, content := range map[string]string{
		"a/pids.max": "100", "a/pids.current": "70", "a/b/pids.max": "max", "a/b/c/pids.max": "50", "a/b/c/pids.current": "5",
		"pids/old/pids.max": "9", "pids/old/pids.current": "2",
	} {
		file := filepath.Join(mount, name)
		check(t, os.MkdirAll(filepath.Dir(file), 0o755))
		check(t, os.WriteFile(file, []byte(content+"\n"), 0o644))
	}
	equal(t, roomInCgroups(mount, "0::/a/b/c"), 30)
	equal(t, roomInCgroups(mount, "3:cpu:/a\n2:pids:/old\n0::/a"), 7)
	equal(t, roomInCgroups(mount, "0::/elsewhere"), math.MaxInt32)
	equal(t, roomInCgroups(mount, ""), math.MaxInt32)
}

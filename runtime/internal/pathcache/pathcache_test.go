package pathcache

import (
	"maps"
	"testing"

	"bysh/runtime/snapshot"
)

func filled() (Cache, map[string]Entry) {
	var c Cache
	c.Set("ls", "/bin/ls", 2)
	c.Set("cat", "/bin/cat", 0)
	return c, map[string]Entry{"ls": {"/bin/ls", 2}, "cat": {"/bin/cat", 0}}
}

func TestSubshellLeavesParentAlone(t *testing.T) {
	for name, change := range map[string]func(*Cache){
		"set":    func(c *Cache) { c.Set("ls", "/opt/ls", 0) },
		"remove": func(c *Cache) { c.Remove("ls") },
		"clear":  func(c *Cache) { c.Clear(); c.Set("rm", "/bin/rm", 0) },
	} {
		parent, want := filled()
		child := parent
		child.Share()
		change(&child)
		if got := maps.Collect(parent.All); !maps.Equal(got, want) {
			t.Errorf("%s: the parent has %v, want %v", name, got, want)
		}
		if maps.Equal(maps.Collect(child.All), want) {
			t.Errorf("%s: the subshell has not changed", name)
		}
	}
}

func TestRemoveOfMissingEntry(t *testing.T) {
	var c Cache
	c.Clear()
	if !c.Remove("ls") {
		t.Error("a cache that was never used reported a missing entry")
	}
	c.Set("cat", "/bin/cat", 0)
	c.Clear()
	if c.Remove("cat") {
		t.Error("a cache that was cleared did not report a missing entry")
	}
}

func TestTransfer(t *testing.T) {
	sent, want := filled()
	var writer snapshot.Codec
	sent.Transfer(&writer)
	var received Cache
	received.Transfer(snapshot.Reading(writer.Written()))
	if got := maps.Collect(received.All); !maps.Equal(got, want) {
		t.Errorf("received %v, want %v", got, want)
	}
}

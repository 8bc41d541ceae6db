// Package pathcache remembers where in PATH each program was found, so that the search is made once.
// The hash builtin shows and changes it.
package pathcache

import (
	"maps"
	"slices"

	"bysh/runtime/snapshot"
	"bysh/runtime/vars"
)

// Entry is what is remembered of one command.
type Entry struct {
	Path string
	Hits int
}

// Cache maps the names of commands to files. The zero value is empty.
type Cache struct {
	entries map[string]Entry // nil until the first Set
	shared  bool
}

// bashBuckets is the size of bash's own table, on which the order of a listing depends.
const bashBuckets = 256

// Get returns the entry for a command.
func (c *Cache) Get(name string) (Entry, bool) {
	entry, ok := c.entries[name]
	return entry, ok
}

// Set remembers a command's file, and how often it has been used.
func (c *Cache) Set(name, path string, hits int) { c.own()[name] = Entry{path, hits} }

// Remove forgets a command. It reports false if the entry is missing, unless the cache has never been used:
// bash has no table to look in until then, and so finds nothing wrong.
func (c *Cache) Remove(name string) bool {
	_, ok := c.entries[name]
	if ok {
		delete(c.own(), name)
	}
	return ok || c.entries == nil
}

// Clear forgets every command.
func (c *Cache) Clear() {
	if len(c.entries) > 0 {
		*c = Cache{entries: map[string]Entry{}}
	}
}

// All yields the entries in the order that bash lists them.
func (c *Cache) All(yield func(string, Entry) bool) {
	for name := range c.Array().All {
		if !yield(name, c.entries[name]) {
			return
		}
	}
}

// Array returns a copy of the names and paths, for BASH_CMDS.
func (c *Cache) Array() *vars.Assoc {
	paths := vars.NewAssoc(bashBuckets)
	for _, name := range slices.Sorted(maps.Keys(c.entries)) {
		paths.Set(name, vars.Str(c.entries[name].Path))
	}
	return paths
}

// Share says that another shell holds the same entries, so they must be copied before the next change.
func (c *Cache) Share() { c.shared = true }

func (c *Cache) own() map[string]Entry {
	if c.entries == nil {
		c.entries = map[string]Entry{}
	} else if c.shared {
		c.entries = maps.Clone(c.entries)
	}
	c.shared = false
	return c.entries
}

// Transfer writes the cache for another process or, in that process, reads it.
func (c *Cache) Transfer(codec *snapshot.Codec) {
	snapshot.Map(codec, &c.entries, func(entry *Entry) {
		codec.String(&entry.Path)
		codec.Int(&entry.Hits)
	})
}

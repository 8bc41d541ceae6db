// Package cache keeps what was compiled from text found at run time, up to a fixed size.
package cache

// Compiled code is tens of times the size of its text.
const (
	// Size is how much text a cache holds.
	Size      = 2 << 20
	entryCost = 512
)

// Cache is a map that starts again when it is full. The zero value is empty.
type Cache[Compiled any] struct {
	entries map[string]*Compiled
	size    int
}

// Get returns what was compiled from the text, or nil.
func (c *Cache[Compiled]) Get(text string) *Compiled { return c.entries[text] }

// Put keeps what was compiled from the text.
func (c *Cache[Compiled]) Put(text string, compiled *Compiled) {
	cost := len(text) + entryCost
	if cost > Size {
		return
	}
	c.size += cost
	if c.entries == nil || c.size > Size {
		c.entries, c.size = map[string]*Compiled{}, cost
	}
	c.entries[text] = compiled
}

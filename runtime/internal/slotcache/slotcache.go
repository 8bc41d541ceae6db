// Package slotcache finds the slots of variables whose names are built while a script runs.
package slotcache

import (
	"strconv"

	"bysh/runtime/vars"
)

// Cache belongs to one shell, and must always be given the same Names. The zero value is ready.
type Cache struct {
	recent vars.Recent
	name   []byte // where a numbered name is spelled out
}

// Slot returns the slot of a name.
func (c *Cache) Slot(names *vars.Names, name string) vars.Slot { return c.recent.Slot(names, name) }

// Numbered is Slot for a name that is a prefix and then a number, such as cell_12.
func (c *Cache) Numbered(names *vars.Names, prefix string, n int64) vars.Slot {
	kept := c.recent.Numbered(prefix, n)
	if kept != nil && *kept != 0 {
		return *kept - 1
	}
	c.name = strconv.AppendInt(append(c.name[:0], prefix...), n, 10)
	slot := names.Slot(vars.View(c.name))
	if kept != nil {
		*kept = slot + 1
	}
	return slot
}

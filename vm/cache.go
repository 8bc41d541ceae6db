package vm

import (
	"bysh/compile/bytecode"
	"bysh/runtime/expand"
)

// caches keep what was compiled from text found at run time.
type caches struct {
	scripts     cache[script]
	expressions cache[bytecode.Expression]
	subscripts  cache[dataWord]
	templates   cache[expand.Word]
}

// cache is a map that starts again when it is full.
type cache[T script | bytecode.Expression | dataWord | expand.Word] struct {
	entries map[string]*T
	size    int
}

// Compiled code is tens of times the size of its text.
const (
	cacheSize = 2 << 20
	entryCost = 512
)

func (c *cache[T]) get(text string) *T { return c.entries[text] }

func (c *cache[T]) put(text string, compiled *T) *T {
	cost := len(text) + entryCost
	if cost > cacheSize {
		return compiled
	}
	if c.size += cost; c.entries == nil || c.size > cacheSize {
		c.entries, c.size = map[string]*T{}, cost
	}
	c.entries[text] = compiled
	return compiled
}

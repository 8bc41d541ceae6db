//go:build linux

package utility

import (
	"strings"
	"sync"
)

// Cache keeps compiled scripts and patterns for a shell and all its subshells. The zero value is empty.
type Cache struct {
	mu      sync.Mutex
	entries map[key]entry
	size    int
}

type key struct {
	utility *Utility
	locale  Locale
	variant uint32
	source  string
}

type entry struct {
	compiled interface{} // each utility has its own type
	err      error
}

const (
	cacheSize = 1 << 20
	entryCost = 512
)

// Compiled returns what compile makes of the source, and calls it only the first time. The variant stands for the
// options that the result depends on. Concurrent stages share the result, so it must never change.
func Compiled[T any](c *Call, source string, variant uint32, compile func(source string) (*T, error)) (*T, error) {
	cache, k := c.Cache, key{c.utility, c.Locale, variant, source}
	cache.mu.Lock()
	known, found := cache.entries[k]
	cache.mu.Unlock()
	if found {
		return known.compiled.(*T), known.err
	}
	k.source = strings.Clone(source)
	compiled, err := compile(k.source)
	cache.mu.Lock()
	defer cache.mu.Unlock()
	cache.size += len(source) + entryCost
	if cache.entries == nil || cache.size > cacheSize {
		cache.entries, cache.size = map[key]entry{}, len(source)+entryCost
	}
	cache.entries[k] = entry{compiled, err}
	return compiled, err
}

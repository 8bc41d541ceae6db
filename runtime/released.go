package runtime

// Shorthands on Shell for what the PATH cache and the table of aliases do themselves. Other programs rely on them.

// Hashed is an entry of the PATH cache.
type Hashed struct {
	Path string
	Hits int
}

// Hashed returns the PATH cache's entry for a command.
func (sh *Shell) Hashed(name string) (Hashed, bool) {
	entry, ok := sh.PathCache.Get(name)
	return Hashed(entry), ok
}

// AllHashed yields the PATH cache in the order that bash lists it.
func (sh *Shell) AllHashed(yield func(string, Hashed) bool) {
	for name, entry := range sh.PathCache.All {
		if !yield(name, Hashed(entry)) {
			return
		}
	}
}

// SetHashed makes an entry in the PATH cache.
func (sh *Shell) SetHashed(name string, entry Hashed) { sh.PathCache.Set(name, entry.Path, entry.Hits) }

// RemoveHashed removes an entry from the PATH cache. It reports false if a cache that is in use lacks the entry.
func (sh *Shell) RemoveHashed(name string) bool { return sh.PathCache.Remove(name) }

// ClearHashed empties the PATH cache.
func (sh *Shell) ClearHashed() { sh.PathCache.Clear() }

// Alias returns the value of an alias.
func (sh *Shell) Alias(name string) (string, bool) { return sh.Aliases.Get(name) }

// AllAliases yields the aliases, in no useful order.
func (sh *Shell) AllAliases(yield func(name, value string) bool) { sh.Aliases.All(yield) }

// SetAlias defines an alias.
func (sh *Shell) SetAlias(name, value string) { sh.Aliases.Set(name, value) }

// RemoveAlias removes an alias.
func (sh *Shell) RemoveAlias(name string) { sh.Aliases.Remove(name) }

// RemoveAliases removes them all.
func (sh *Shell) RemoveAliases() { sh.Aliases.Clear() }

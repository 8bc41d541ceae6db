package runtime

import "bysh/runtime/vars"

// Alias returns the value of an alias.
func (sh *Shell) Alias(name string) (string, bool) {
	value := sh.aliases.Get(name)
	return value.String(), value.IsSet()
}

// HasAliases reports whether the parser has any alias to look for.
func (sh *Shell) HasAliases() bool { return sh.Has(ExpandAliases) && sh.aliases.Len() > 0 }

// AllAliases yields the aliases, in no useful order.
func (sh *Shell) AllAliases(yield func(name, value string) bool) {
	for name, value := range sh.aliases.All {
		if !yield(name, value.String()) {
			return
		}
	}
}

// SetAlias defines an alias.
func (sh *Shell) SetAlias(name, value string) { sh.ownAliases().Set(name, vars.Str(value)) }

// RemoveAlias removes an alias.
func (sh *Shell) RemoveAlias(name string) { sh.ownAliases().Delete(name) }

// RemoveAliases removes them all.
func (sh *Shell) RemoveAliases() { sh.aliases = nil }

func (sh *Shell) ownAliases() *vars.Assoc {
	if shared := sh.mustCopy(aliasesPart); sh.aliases == nil {
		sh.aliases = vars.NewAssoc(64)
	} else if shared {
		sh.aliases = sh.aliases.Clone()
	}
	return sh.aliases
}

// Package alias holds a shell's aliases. The parser expands them.
package alias

import "bysh/runtime/vars"

// Table maps the names of aliases to their text. The zero value is empty.
type Table struct {
	entries *vars.Assoc // nil reads as empty
	shared  bool
}

// bashBuckets is the size of bash's own table, on which the order of BASH_ALIASES depends.
const bashBuckets = 64

// Get returns the text of an alias.
func (t *Table) Get(name string) (string, bool) {
	value := t.entries.Get(name)
	return value.String(), value.IsSet()
}

// Len returns the number of aliases.
func (t *Table) Len() int { return t.entries.Len() }

// All yields the aliases, in no useful order.
func (t *Table) All(yield func(name, value string) bool) {
	for name, value := range t.entries.All {
		if !yield(name, value.String()) {
			return
		}
	}
}

// Set defines an alias.
func (t *Table) Set(name, value string) { t.own().Set(name, vars.Str(value)) }

// Remove removes an alias.
func (t *Table) Remove(name string) { t.own().Delete(name) }

// Clear removes them all.
func (t *Table) Clear() { *t = Table{} }

// Array returns a copy of the aliases, for BASH_ALIASES.
func (t *Table) Array() *vars.Assoc {
	if t.entries == nil {
		return vars.NewAssoc(bashBuckets)
	}
	return t.entries.Clone()
}

// Share says that another shell holds the same entries, so they must be copied before the next change.
func (t *Table) Share() { t.shared = true }

func (t *Table) own() *vars.Assoc {
	if t.entries == nil || t.shared {
		*t = Table{entries: t.Array()}
	}
	return t.entries
}

// Transfer writes the aliases for another process or, in that process, reads them.
// It is given the function that does so for any associative array.
func (t *Table) Transfer(carry func(entries **vars.Assoc, leastBuckets int)) {
	carry(&t.entries, bashBuckets)
}

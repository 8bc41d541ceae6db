package vars

// SwapTemporaries exchanges each variable of the innermost scope with the one it hides. Calling it twice changes
// nothing. It lets a command's redirections be expanded without seeing the assignments in front of the command.
func (t *Table) SwapTemporaries() {
	for slot := range t.Temporaries {
		if v := t.At(slot); v.scope == t.depth {
			inner, outer := *v, *v.outer
			inner.outer, inner.scope, outer.outer, outer.scope = outer.outer, outer.scope, inner.outer, inner.scope
			*v.outer = inner
			*v = outer
		}
	}
}

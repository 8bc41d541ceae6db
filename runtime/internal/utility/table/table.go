//go:build linux

// Package table lists the utilities that the shell can run itself.
package table

import (
	"slices"

	"bysh/runtime/internal/utility"
	"bysh/runtime/internal/utility/awk"
	"bysh/runtime/internal/utility/expr"
	"bysh/runtime/internal/utility/facts"
	"bysh/runtime/internal/utility/files"
	"bysh/runtime/internal/utility/filters"
	"bysh/runtime/internal/utility/grep"
	"bysh/runtime/internal/utility/sed"
)

// All is in the order of the manual.
var All = [...]*utility.Utility{
	&filters.Cat, &filters.Head, &filters.Tail, &filters.Wc, &filters.Tee, &filters.Tac, &filters.Paste, &filters.Cut,
	&filters.Tr, &filters.Sort, &filters.Uniq, &filters.Seq, &grep.Grep, &sed.Sed, &awk.Awk, &expr.Expr,

	&facts.Basename, &facts.Dirname, &facts.Readlink, &facts.Realpath, &facts.Uname, &facts.ID, &facts.Whoami,
	&facts.Date, &facts.Env, &facts.Printenv, &facts.Ls, &facts.Cmp,
	&facts.True, &facts.False, &facts.Echo, &facts.Printf, &facts.Test, &facts.Bracket,

	&files.Mktemp, &files.Rm, &files.Rmdir, &files.Mkdir, &files.Mv, &files.Ln, &files.Touch, &files.Chmod, &files.Cp,
}

// Find returns the utility with the name, or nil.
func Find(name string) *utility.Utility {
	for _, u := range &All {
		if u.Name == name || slices.Contains(u.OtherNames, name) {
			return u
		}
	}
	return nil
}

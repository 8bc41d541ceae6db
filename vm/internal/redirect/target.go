package redirect

import (
	"slices"
	"syscall"

	"bysh/ast"
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/expand"
	"bysh/runtime/text"
	"bysh/runtime/vars"
)

// Target expands a redirection's word. It returns no value if that does not give exactly one field.
func Target(sh *runtime.Shell, x *expand.Expander, r *bytecode.Redirection) (target vars.Value) {
	interactive, whole := sh.Is(runtime.Interactive), sh.Dialect.WholeTargets
	switch {
	case r.Op >= ast.HereDoc:
		return x.Value(r.Word)
	case whole && interactive:
		return x.OneName(r.Word)
	case (whole || sh.Is(runtime.Posix)) && !interactive && r.Word.Braces == nil: // neither split nor globbed
		target = x.Value(r.Word)
		if target.IsEmpty() && r.Word.Shape == expand.AnyFields {
			return vars.Value{}
		}
		return target
	}
	height := len(x.Fields)
	x.ExpandAll(r.Word)
	if len(x.Fields) == height+1 {
		target = x.Fields[height]
	}
	x.Fields = x.Fields[:height]
	return target
}

// NeedsSubshell reports whether the word must be expanded in a subshell. Bash expands it after it has forked, so for a
// program or a subshell what the word assigns is lost, and an error in it fails only that command.
func (s *Stack) NeedsSubshell(r *bytecode.Redirection, fields []vars.Value) bool {
	sh := s.sh
	hasEffects := r.Acts || sh.Is(runtime.NoUnset) && r.Word.Shape != expand.Constant || r.Word.Globs && sh.Has(runtime.FailGlob)
	return hasEffects && s.isForChild(r, fields) &&
		!slices.ContainsFunc(r.Word.Parts, func(part expand.Part) bool { return part.Kind == expand.Process })
}

// isForChild reports whether bash would make the redirection after it has forked.
func (s *Stack) isForChild(r *bytecode.Redirection, fields []vars.Value) bool {
	if len(fields) == 0 {
		return r.OfSubshell
	}
	return s.commands.IsExternal(fields)
}

// ReadFile is $(<file) and <(<file), which need no subshell.
func ReadFile(sh *runtime.Shell, x *expand.Expander, s *bytecode.Subshell) (content []byte, status int) {
	path := Target(sh, x, s.Code.Redirections[0])
	if !path.IsSet() {
		sh.Error(s.File.Source, errAmbiguous.Error())
		return nil, 1
	}
	whole, err := sh.ReadFile(path.String())
	if err != nil && err != syscall.EISDIR {
		sh.Error(path.String(), text.Errno(err))
		return nil, 1
	}
	return []byte(whole), 0
}

package source

import (
	"strings"

	"bysh/ast/parser"
	"bysh/runtime"
	"bysh/vm/internal/hint"
)

func (r *Reader) warn(line int, message string) {
	r.sh.Warn(r.sh.Where(line+int(r.runner.LineBase())) + "warning: " + message + "\n")
}

// reject reports a syntax error, and returns whether reading goes on.
func (r *Reader) reject(err *parser.Error, origin string) bool {
	sh := r.sh
	if sh.Unwinding() { // the input was cut short by a signal
		return false
	}
	r.Report(err, origin)
	switch {
	case sh.Dialect.SurvivesSyntax, sh.Dialect.StdinSurvivesSyntax && sh.Is(runtime.ReadsStdin):
		sh.SetStatus(sh.SyntaxStatus())
		return true
	case err.InArray && !sh.Is(runtime.Posix|runtime.ErrExit):
		sh.SetStatus(1)
		return true
	case err.InSubstitution && origin == FromString:
		sh.SetStatus(127)
	case !err.KeepsStatus || origin != FromFile && origin != FromString:
		sh.SetStatus(2)
	}
	if r.runner.IsNested() && sh.Is(runtime.Posix) && !sh.Is(runtime.Interactive) && !sh.Sheltered {
		sh.ExitWith(2)
	}
	return false
}

// Report writes a syntax error.
func (r *Reader) Report(err *parser.Error, origin string) {
	sh, lineBase := r.sh, r.runner.LineBase()
	where, messages := sh.Where(int(err.Pos.Line+lineBase)), err.Messages
	if sh.Is(runtime.Interactive) && !strings.Contains(where, ": line ") {
		messages = messages[:min(1, len(messages))]
	} else if origin != FromFile && where != "" {
		name := sh.SourceName() + ": "
		where = name + origin + ": " + strings.TrimPrefix(where, name)
	}
	for i, message := range messages {
		if i == 0 {
			message += err.Advice
		}
		sh.Warn(where + message + "\n")
	}
	hint.PointAt(sh, err, lineBase)
}

package source

import (
	"bysh/ast/parser"
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/token"
	"bysh/vm/internal/cache"
)

// script is the commands of a text that have been compiled so far.
type script struct {
	commands []compiledCommand
	complete bool
}

type compiledCommand struct {
	code *bytecode.Code
	mode parseMode
	end  token.Pos
}

// parseMode is all that the meaning of source depends on, provided that there are no aliases.
type parseMode struct {
	extglob, posix, keywords, utf8, extquote, compat42 bool
}

// mode also reports whether code compiled earlier in the same mode may stand for reading the source.
func (r *Reader) mode() (mode parseMode, cacheable bool) {
	sh := r.sh
	mode = parseMode{sh.Has(runtime.ExtGlob), sh.Is(runtime.Posix), sh.Is(runtime.Keyword), sh.Locale.UTF8, sh.Has(runtime.ExtQuote), sh.IsCompatibleWith(42)}
	return mode, !sh.HasAliases() && !sh.Is(runtime.Verbose)
}

// Run runs text that may well be run again, and returns its status.
func (r *Reader) Run(text, origin string) int {
	if origin != FromFile && origin != "eval" {
		r.traps++
	}
	var count int
	if r.isWorthKeeping(text, origin) {
		count = r.runCached(text, origin)
	} else {
		count = r.readCommands(parser.New(text, 1), origin, nil)
	}
	if count == 0 {
		return 0
	}
	return r.sh.Status
}

// isWorthKeeping reports whether to cache the code of a text. A file that is sourced outside any loop or function
// is seldom sourced again, so its code is kept only from the second time on.
func (r *Reader) isWorthKeeping(text, origin string) bool {
	if len(text) > cache.Size {
		return false
	}
	mayRepeat := r.sh.Loops > 0 || r.sh.Vars.InFunction()
	if origin == FromFile && !mayRepeat && r.scripts.Get(text) == nil {
		r.scripts.Put(text, new(script))
		return false
	}
	return true
}

// runCached runs the code that is known for as long as it holds, and reads the rest. It returns how many commands it met.
func (r *Reader) runCached(text, origin string) (count int) {
	known := r.scripts.Get(text)
	if known == nil {
		known = new(script)
		r.scripts.Put(text, known)
	}
	commands, complete := known.commands, known.complete
	for _, command := range commands {
		if mode, ok := r.mode(); !ok || mode != command.mode {
			break
		}
		count++
		more := r.runner.RunCommand(nil, command.code, false)
		if !more {
			return count
		}
	}
	if count == len(commands) && complete {
		return count
	}
	p := parser.New(text, 1)
	if count > 0 {
		p.Seek(commands[count-1].end)
	}
	record := &script{commands: commands[:count:count]}
	count += r.readCommands(p, origin, record)
	*known = *record
	return count
}

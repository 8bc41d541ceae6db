package builtin

import (
	"bytes"
	"strings"

	"bysh/runtime"
	"bysh/runtime/internal/format"
	"bysh/runtime/text"
	"bysh/runtime/vars"
)

func echo(sh *runtime.Shell, args []string) int {
	words, newline, escapes := args[1:], true, sh.Has(runtime.XpgEcho)
	hasOptions := !escapes || !sh.Is(runtime.Posix)
	for ; hasOptions && len(words) > 0 && isEchoOption(words[0]); words = words[1:] {
		for _, letter := range words[0][1:] {
			if letter == 'n' {
				newline = false
			} else {
				escapes = letter == 'e'
			}
		}
	}
	line, stopped := sh.Buffer[:0], false
	for i, word := range words {
		if i > 0 {
			line = append(line, ' ')
		}
		if !escapes {
			line = append(line, word...)
		} else if line, stopped = sh.Locale.AppendUnescaped(line, word, text.EchoEscapes); stopped {
			break
		}
	}
	if newline && !stopped {
		line = append(line, '\n')
	}
	sh.Buffer = line
	return sh.Print(line)
}

func isEchoOption(word string) bool {
	return len(word) > 1 && word[0] == '-' && strings.TrimLeft(word[1:], "neE") == ""
}

func printf(sh *runtime.Shell, args []string) int {
	var target runtime.Place
	opts := readOptions(sh, args, "v:")
	for opts.next() {
		var ok bool
		if target, ok = locateOperand(sh, opts.value); !ok {
			notIdentifier(sh, opts.value)
			return misuse
		}
	}
	if opts.failed {
		return misuse
	}
	if len(opts.rest) == 0 {
		return usage(sh)
	}
	env := formatEnv(sh)
	env.LineBuffered = target.Var == nil
	out, ok := compiledFormat(sh, opts.rest[0]).Append(sh.Buffer[:0], opts.rest[1:], env)
	sh.Buffer = out
	if target.Var == nil {
		return max(sh.Print(out), statusOf(ok))
	}
	if end := bytes.IndexByte(out, 0); end >= 0 {
		out = out[:end]
	}
	return statusOf(assignAt(sh, target, vars.Str(sh.Arena.String(out)), runtime.Replace) && ok)
}

func formatEnv(sh *runtime.Shell) *format.Env {
	env := &sh.Cache.FormatEnv
	if env.Warn == nil {
		*env = format.Env{
			ShellStart: sh.Started.Unix(),
			Warn:       func(message string) { sh.Fail(message) },
			Print:      func(lines []byte) bool { return sh.Print(lines) == 0 },
			Zone:       sh.TimeZone,
			Store:      func(name string, count int) { assignNamed(sh, name, vars.Int(int64(count))) },
		}
	}
	env.Locale = sh.Locale
	return env
}

// The cache of formats is bounded, because scripts often put data in a format.
const maxFormats, maxCachedFormat = 256, 1024

func compiledFormat(sh *runtime.Shell, source string) *format.Format {
	if f := sh.Cache.Formats[source]; f != nil {
		return f
	}
	if len(source) > maxCachedFormat || strings.Contains(source, `\u`) || strings.Contains(source, `\U`) {
		return format.Compile(source, sh.Locale) // what \u stands for changes with the locale
	}
	if sh.Cache.Formats == nil {
		sh.Cache.Formats = map[string]*format.Format{}
	} else if len(sh.Cache.Formats) >= maxFormats {
		clear(sh.Cache.Formats)
	}
	f := format.Compile(source, sh.Locale)
	sh.Cache.Formats[source] = f
	return f
}

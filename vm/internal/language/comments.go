package language

// Some dialects tell what they are doing: each line after substitution, and what it starts and returns.

import (
	"strconv"
	"strings"

	"bysh/ast"
	"bysh/ast/printer"
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/vars"
)

// BeforeLine says what is due before a line that has just been read is run.
func (l *Language) BeforeLine(line ast.Command, code *bytecode.Code) {
	sh, words := l.sh, l.sh.Dialect.Wording()
	if words.HasOwnNotices() && !words.QuietPrompts {
		sh.ReportEndedJobs()
	}
	if !words.Comments || !sh.ShowsLines && sh.DebugLevel == 0 {
		return
	}
	text := l.substitute(printer.Command(line))
	if sh.ShowsLines {
		sh.Warn(text + "\n")
	}
	l.debug(1, "command", text)
	for pc := 0; pc < len(code.Instrs) && sh.DebugLevel >= 2; pc++ {
		in := code.Instrs[pc]
		l.debug(2, strconv.Itoa(pc), strings.TrimSpace(in.Op.String()+" "+code.Operand(in, sh.Symbols.Variables)))
	}
}

// AfterLine says what is due after it. Nothing is after a background job, which has no status yet.
func (l *Language) AfterLine(code *bytecode.Code) {
	if last := len(code.Instrs) - 2; last >= 0 && code.Instrs[last].Op == bytecode.DETACH {
		return
	}
	if l.sh.DebugLevel > 0 {
		l.debug(1, "status", strconv.Itoa(l.sh.Status))
	}
	l.sh.ReportEndedJobs()
}

// Started tells of a program that has started in the process with the pid.
func (l *Language) Started(pid int, args []string) {
	if l.sh.DebugLevel > 0 {
		l.debug(1, "pid "+strconv.Itoa(pid), strings.Join(args, " "))
	}
}

// AfterJob gives the news of background jobs that is due when one in the foreground has ended.
func (l *Language) AfterJob() {
	sh := l.sh
	immediately := !sh.Prompting() || sh.Is(runtime.Notify)
	if immediately && sh.Jobs != nil && sh.Jobs.HasNotices() && !sh.Dialect.Wording().HasOwnNotices() {
		sh.Warn(string(sh.Jobs.AppendNotices(nil, sh.NoticeStyle())))
	}
}

// JobText returns a command as listings and notices of jobs show it.
func (l *Language) JobText(command string) string {
	if l.sh.Dialect.Wording().Comments {
		return l.substitute(command)
	}
	return command
}

func (l *Language) debug(level int, subject, text string) {
	if l.sh.DebugLevel >= level {
		l.sh.Warn("debug: " + subject + ": " + text + "\n")
	}
}

// substitute expands each word of a command's text. Such a dialect has no quotes, and its expansions no effects.
func (l *Language) substitute(command string) string {
	x := l.x
	height := len(x.Fields)
	for word := range strings.FieldsSeq(command) {
		if w, err := l.reader.Word(word); err == nil && word[0] == '$' {
			x.Expand(w)
		} else {
			x.Fields = append(x.Fields, vars.Str(word))
		}
	}
	words := vars.Strings(x.Fields[height:])
	x.Fields = x.Fields[:height]
	return strings.Join(words, " ")
}

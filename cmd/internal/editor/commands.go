package editor

import (
	"io"
	"slices"
	"strings"
	"unicode"
)

// A trait is something a command did that matters to the next one, or to undo.
type trait uint16

const (
	typing trait = 1 << iota
	killing
	yanking
	yankingArgument
	recalling
	prefixSearch
	stuckCompleting // several matches were left, so the next Tab lists them
	inMenu
	keepsUndo // the command sees to the undo list itself
	moving    // it can follow vi's d, c and y
	inclusive // and they take the character it stopped on
	viChange  // "." repeats it
)

// A command is what readline calls a function: something to bind a key to.
type command struct {
	name   string
	traits trait
	run    func(*Editor)
}

// command finds a command by its name, in any case; nil if there is none.
func (e *Editor) command(name string) *command {
	i, found := slices.BinarySearchFunc(e.commands, strings.ToLower(name), func(c command, name string) int {
		return strings.Compare(c.name, name)
	})
	if !found {
		return nil
	}
	return &e.commands[i]
}

// commandTable returns every command, sorted by name.
func commandTable() []command {
	table := slices.Concat(editingCommands(), historyCommands(), completionCommands(), otherCommands(), viCommands())
	slices.SortFunc(table, func(a, b command) int { return strings.Compare(a.name, b.name) })
	return table
}

func editingCommands() []command {
	return []command{
		{"beginning-of-line", moving, func(e *Editor) { e.point = 0 }},
		{"end-of-line", moving, (*Editor).endOfLine},
		{"forward-char", moving, (*Editor).forwardChar},
		{"backward-char", moving, func(e *Editor) { e.moveTo(e.moved(e.point, -e.count)) }},
		{"forward-word", moving, (*Editor).forwardWord},
		{"backward-word", moving, func(e *Editor) { e.point = e.word(e.point, -e.count) }},
		{"shell-forward-word", moving, func(e *Editor) { e.point = e.shellWord(e.point, e.count) }},
		{"shell-backward-word", moving, func(e *Editor) { e.point = e.shellWord(e.point, -e.count) }},
		{"character-search", moving, func(e *Editor) { e.moveTo(e.find(e.readCharacter(), e.point, e.count)) }},
		{"character-search-backward", moving, func(e *Editor) { e.moveTo(e.find(e.readCharacter(), e.point, -e.count)) }},
		{"set-mark", 0, func(e *Editor) { e.mark = e.point }},
		{"exchange-point-and-mark", 0, func(e *Editor) { e.point, e.mark = min(e.mark, len(e.line)), e.point }},

		{"self-insert", typing, (*Editor).selfInsert},
		{"quoted-insert", typing, (*Editor).quotedInsert},
		{"tab-insert", typing, func(e *Editor) { e.typeText(e.repeated("\t")) }},
		{"bracketed-paste-begin", 0, func(e *Editor) { e.insert(e.readPaste()) }},
		{"overwrite-mode", 0, func(e *Editor) { e.overwrite = e.hasCount && e.count > 0 || !e.hasCount && !e.overwrite }},
		{"delete-char", 0, func(e *Editor) { e.deleteCharacters(e.count) }},
		{"backward-delete-char", 0, func(e *Editor) { e.deleteCharacters(-e.count) }},
		{"forward-backward-delete-char", 0, func(e *Editor) {
			e.point = min(e.point, e.before(len(e.line)))
			e.deleteCharacters(e.count)
		}},
		{"delete-horizontal-space", 0, func(e *Editor) { e.replace(e.skipBack(e.point, isSpace), e.skip(e.point, isSpace), "") }},
		{"transpose-chars", 0, (*Editor).transposeChars},
		{"transpose-words", 0, func(e *Editor) { e.transposeWords(e.word) }},
		{"shell-transpose-words", 0, func(e *Editor) { e.transposeWords(e.shellWord) }},
		{"upcase-word", 0, func(e *Editor) { e.changeCase(unicode.ToUpper) }},
		{"downcase-word", 0, func(e *Editor) { e.changeCase(unicode.ToLower) }},
		{"capitalize-word", 0, (*Editor).capitalizeWord},
		{"undo", keepsUndo, func(e *Editor) { e.undoChanges(e.count) }},
		{"revert-line", keepsUndo, func(e *Editor) { e.undoChanges(len(e.undo)) }},

		{"kill-line", 0, func(e *Editor) { e.killLine(e.count) }},
		{"backward-kill-line", 0, func(e *Editor) { e.killLine(-e.count) }},
		{"unix-line-discard", 0, func(e *Editor) { e.kill(0) }},
		{"kill-whole-line", 0, func(e *Editor) { e.point = 0; e.kill(len(e.line)) }},
		{"kill-word", 0, func(e *Editor) { e.kill(e.word(e.point, e.count)) }},
		{"backward-kill-word", 0, func(e *Editor) { e.kill(e.word(e.point, -e.count)) }},
		{"shell-kill-word", 0, func(e *Editor) { e.kill(e.shellWord(e.point, e.count)) }},
		{"shell-backward-kill-word", 0, func(e *Editor) { e.kill(e.shellWord(e.point, -e.count)) }},
		{"unix-word-rubout", 0, func(e *Editor) { e.kill(e.wordsAway(e.point, -max(e.count, 1), isNotSpace)) }},
		{"unix-filename-rubout", 0, func(e *Editor) { e.kill(e.wordsAway(e.point, -max(e.count, 1), isInFileName)) }},
		{"kill-region", 0, func(e *Editor) { e.kill(min(e.mark, len(e.line))) }},
		{"copy-region-as-kill", 0, func(e *Editor) { e.save(e.point, min(e.mark, len(e.line))) }},
		{"copy-forward-word", 0, func(e *Editor) { end := e.word(e.point, e.count); e.save(e.word(end, -e.count), end) }},
		{"copy-backward-word", 0, func(e *Editor) { start := e.word(e.point, -e.count); e.save(e.word(start, e.count), start) }},
		{"yank", 0, (*Editor).yank},
		{"yank-pop", 0, (*Editor).yankPop},
	}
}

func historyCommands() []command {
	return []command{
		{"accept-line", 0, func(e *Editor) { e.done = true }},
		{"operate-and-get-next", 0, (*Editor).operateAndGetNext},
		{"previous-history", 0, func(e *Editor) { e.stepHistory(e.count) }},
		{"next-history", 0, func(e *Editor) { e.stepHistory(-e.count) }},
		{"beginning-of-history", 0, func(e *Editor) { e.recallEntry(e.historyLength()) }},
		{"end-of-history", 0, func(e *Editor) { e.recallEntry(0) }},
		{"fetch-history", 0, (*Editor).fetchHistory},
		{"reverse-search-history", 0, func(e *Editor) { e.searchIncrementally(1) }},
		{"forward-search-history", 0, func(e *Editor) { e.searchIncrementally(-1) }},
		{"non-incremental-reverse-search-history", 0, func(e *Editor) { e.searchWhole(":", 1) }},
		{"non-incremental-forward-search-history", 0, func(e *Editor) { e.searchWhole(":", -1) }},
		{"non-incremental-reverse-search-history-again", 0, func(e *Editor) { e.searchAgain(1) }},
		{"non-incremental-forward-search-history-again", 0, func(e *Editor) { e.searchAgain(-1) }},
		{"history-search-backward", prefixSearch, func(e *Editor) { e.searchForStart(1, strings.HasPrefix) }},
		{"history-search-forward", prefixSearch, func(e *Editor) { e.searchForStart(-1, strings.HasPrefix) }},
		{"history-substring-search-backward", prefixSearch, func(e *Editor) { e.searchForStart(1, strings.Contains) }},
		{"history-substring-search-forward", prefixSearch, func(e *Editor) { e.searchForStart(-1, strings.Contains) }},
		{"yank-last-arg", yankingArgument, (*Editor).yankLastArgument},
		{"insert-last-argument", yankingArgument, (*Editor).yankLastArgument},
		{"yank-nth-arg", 0, func(e *Editor) { e.yankArgument(e.recall.back+1, e.count) }},
	}
}

func completionCommands() []command {
	completing := func(kind CompletionKind) func(*Editor) { return func(e *Editor) { e.complete(kind) } }
	listing := func(kind CompletionKind) func(*Editor) { return func(e *Editor) { e.listCompletions(kind) } }
	return []command{
		{"complete", 0, completing(CompleteAny)},
		{"complete-command", 0, completing(CompleteCommand)},
		{"complete-filename", 0, completing(CompleteFile)},
		{"complete-variable", 0, completing(CompleteVariable)},
		{"complete-username", 0, completing(CompleteUser)},
		{"complete-hostname", 0, completing(CompleteHost)},
		{"glob-complete-word", 0, completing(CompleteGlob)},
		{"possible-completions", 0, listing(CompleteAny)},
		{"possible-command-completions", 0, listing(CompleteCommand)},
		{"possible-filename-completions", 0, listing(CompleteFile)},
		{"possible-variable-completions", 0, listing(CompleteVariable)},
		{"possible-username-completions", 0, listing(CompleteUser)},
		{"possible-hostname-completions", 0, listing(CompleteHost)},
		{"glob-list-expansions", 0, listing(CompleteGlob)},
		{"insert-completions", 0, func(e *Editor) { e.insertCompletions(CompleteAny) }},
		{"glob-expand-word", 0, func(e *Editor) { e.insertCompletions(CompleteGlob) }},
		{"menu-complete", 0, func(e *Editor) { e.menuComplete(e.count) }},
		{"menu-complete-backward", 0, func(e *Editor) { e.menuComplete(-e.count) }},
		{"delete-char-or-list", 0, func(e *Editor) {
			if e.point == len(e.line) {
				e.listCompletions(CompleteAny)
			} else {
				e.deleteCharacters(e.count)
			}
		}},
	}
}

func otherCommands() []command {
	return []command{
		{"abort", 0, func(e *Editor) { e.pending, e.recording = "", false; e.bell() }},
		{"digit-argument", 0, (*Editor).digitArgument},
		{"universal-argument", 0, (*Editor).universalArgument},
		{"start-kbd-macro", 0, (*Editor).startMacro},
		{"end-kbd-macro", 0, (*Editor).endMacro},
		{"call-last-kbd-macro", 0, (*Editor).callMacro},
		{"clear-screen", 0, func(e *Editor) { e.clearScreen("\x1b[H\x1b[2J") }},
		{"clear-display", 0, func(e *Editor) { e.clearScreen("\x1b[H\x1b[2J\x1b[3J") }},
		{"redraw-current-line", 0, (*Editor).erase},
		{"insert-comment", 0, (*Editor).insertComment},
		{"edit-and-execute-command", 0, (*Editor).editAndExecute},
		{"re-read-init-file", 0, func(e *Editor) { e.Suspend(e.readInitFile) }},
		{"emacs-editing-mode", 0, func(e *Editor) { e.switchMode(false) }},
		{"vi-editing-mode", 0, func(e *Editor) { e.switchMode(true) }},
		{"shell-expand-line", 0, func(e *Editor) { e.expandLine(ExpandHistory, ExpandAliases, ExpandWords) }},
		{"history-expand-line", 0, func(e *Editor) { e.expandLine(ExpandHistory) }},
		{"alias-expand-line", 0, func(e *Editor) { e.expandLine(ExpandAliases) }},
		{"history-and-alias-expand-line", 0, func(e *Editor) { e.expandLine(ExpandHistory, ExpandAliases) }},
		{"magic-space", 0, func(e *Editor) { e.expand(0, e.point, ExpandHistory); e.insert(" ") }},
		{"tilde-expand", 0, (*Editor).expandTilde},
	}
}

// Several vi commands look at the key that invoked them, as readline's do.
func viCommands() []command {
	return []command{
		{"vi-movement-mode", 0, (*Editor).viCommandMode},
		{"vi-insertion-mode", viChange, func(e *Editor) { e.viInsertAt(e.point, e.count) }},
		{"vi-append-mode", viChange, func(e *Editor) { e.viInsertAt(e.after(e.point), e.count) }},
		{"vi-insert-beg", viChange, func(e *Editor) { e.viInsertAt(0, e.count) }},
		{"vi-append-eol", viChange, func(e *Editor) { e.viInsertAt(len(e.line), e.count) }},
		{"vi-replace", viChange, func(e *Editor) { e.viInsertAt(e.point, e.count); e.overwrite = true }},
		{"vi-subst", viChange, (*Editor).viSubstitute},
		{"vi-change-to", viChange, (*Editor).viChangeTo},
		{"vi-delete-to", viChange, (*Editor).viDeleteTo},
		{"vi-yank-to", 0, (*Editor).viYankTo},
		{"vi-delete", viChange, func(e *Editor) { e.viDelete(e.count) }},
		{"vi-rubout", viChange, func(e *Editor) { e.viDelete(-e.count) }},
		{"vi-put", viChange, (*Editor).viPut},
		{"vi-change-char", viChange, (*Editor).viChangeChar},
		{"vi-change-case", viChange, (*Editor).viChangeCase},
		{"vi-redo", 0, (*Editor).viRedo},
		{"vi-undo", keepsUndo, func(e *Editor) { e.undoChanges(e.count) }},
		{"vi-unix-word-rubout", 0, func(e *Editor) { e.kill(e.viWordStart(false)) }},
		{"vi-arg-digit", 0, (*Editor).digitArgument},

		{"vi-next-word", moving, func(e *Editor) { e.viNextWord(e.key == 'W') }},
		{"vi-prev-word", moving, func(e *Editor) { e.point = e.viWordStart(e.key == 'B') }},
		{"vi-end-word", moving, func(e *Editor) { e.viEndWord(e.key == 'E') }},
		{"vi-forward-word", moving, func(e *Editor) { e.viNextWord(false) }},
		{"vi-forward-bigword", moving, func(e *Editor) { e.viNextWord(true) }},
		{"vi-backward-word", moving, func(e *Editor) { e.point = e.viWordStart(false) }},
		{"vi-backward-bigword", moving, func(e *Editor) { e.point = e.viWordStart(true) }},
		{"vi-end-bigword", moving, func(e *Editor) { e.viEndWord(true) }},
		{"vi-first-print", moving, func(e *Editor) { e.point = e.skip(0, isSpace) }},
		{"vi-column", moving, func(e *Editor) { e.point = e.moved(0, e.count-1) }},
		{"vi-char-search", moving, (*Editor).viFind},
		{"vi-match", moving, (*Editor).viMatch},
		{"vi-set-mark", 0, func(e *Editor) { *e.viMark() = e.point }},
		{"vi-goto-mark", moving, func(e *Editor) { e.point = min(*e.viMark(), len(e.line)) }},

		{"vi-search", 0, (*Editor).viSearch},
		{"vi-search-again", 0, (*Editor).viSearchAgain},
		{"vi-fetch-history", 0, (*Editor).fetchHistory},
		{"vi-yank-arg", viChange, (*Editor).viYankArgument},
		{"vi-complete", 0, (*Editor).viComplete},
		{"vi-tilde-expand", 0, (*Editor).expandTilde},
		{"vi-edit-and-execute-command", 0, (*Editor).editAndExecute},
		{"vi-eof-maybe", 0, func(e *Editor) {
			if e.done = true; e.line == "" {
				e.stop(io.EOF)
			}
		}},
	}
}

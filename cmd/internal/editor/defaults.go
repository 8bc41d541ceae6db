package editor

import "strings"

// Each line of these tables is a command and the key sequences bound to it.

const sharedKeys = `
accept-line \C-j \C-m
backward-char \e[D \eOD
forward-char \e[C \eOC
previous-history \e[A \eOA
next-history \e[B \eOB
beginning-of-line \e[H \eOH \e[1~ \e[7~
end-of-line \e[F \eOF \e[4~ \e[8~
backward-word \e[1;5D \e[1;3D
forward-word \e[1;5C \e[1;3C
delete-char \e[3~
kill-word \e[3;5~
overwrite-mode \e[2~
history-search-backward \e[5~
history-search-forward \e[6~
bracketed-paste-begin \e[200~
reverse-search-history \C-r
forward-search-history \C-s
backward-delete-char \C-h \C-?
clear-screen \C-l
quoted-insert \C-v \C-q
transpose-chars \C-t
unix-line-discard \C-u
yank \C-y`

const emacsKeys = `
abort \C-g \C-x\C-g \e\C-g
backward-char \C-b
backward-kill-line \C-x\C-?
backward-kill-word \e\C-h \e\C-?
backward-word \eb
beginning-of-history \e<
beginning-of-line \C-a
call-last-kbd-macro \C-xe
capitalize-word \ec
character-search \C-]
character-search-backward \e\C-]
clear-display \e\C-l
complete \C-i \e\e
complete-command \e!
complete-filename \e/
complete-hostname \e@
complete-username \e~
complete-variable \e$
delete-char \C-d
delete-horizontal-space \e\\
digit-argument \e- \e0 \e1 \e2 \e3 \e4 \e5 \e6 \e7 \e8 \e9
downcase-word \el
edit-and-execute-command \C-x\C-e
end-kbd-macro \C-x)
end-of-history \e>
end-of-line \C-e
exchange-point-and-mark \C-x\C-x
forward-char \C-f
forward-word \ef
glob-complete-word \eg
glob-expand-word \C-x*
glob-list-expansions \C-xg
history-expand-line \e^
insert-comment \e#
insert-completions \e*
kill-line \C-k
kill-word \ed
menu-complete-backward \e[Z
next-history \C-n
non-incremental-forward-search-history \en
non-incremental-reverse-search-history \ep
operate-and-get-next \C-o
possible-command-completions \C-x!
possible-completions \e= \e?
possible-filename-completions \C-x/
possible-hostname-completions \C-x@
possible-username-completions \C-x~
possible-variable-completions \C-x$
previous-history \C-p
re-read-init-file \C-x\C-r
revert-line \er \e\C-r
set-mark \C-@ \e\040
shell-backward-word \e\C-b
shell-expand-line \e\C-e
shell-forward-word \e\C-f
shell-kill-word \e\C-d
shell-transpose-words \e\C-t
start-kbd-macro \C-x(
tilde-expand \e&
transpose-words \et
undo \C-_ \C-x\C-u
unix-word-rubout \C-w
upcase-word \eu
yank-last-arg \e. \e_
yank-nth-arg \e\C-y
yank-pop \ey`

const viKeys = `
vi-eof-maybe \C-d
vi-movement-mode \e
vi-undo \C-_
vi-unix-word-rubout \C-w`

const viInsertKeys = `
complete \C-i
menu-complete \C-n
menu-complete-backward \C-p`

const viCommandKeys = `
abort \C-g
backward-char h \C-h \C-?
beginning-of-line 0
end-of-line $
forward-char l \040
insert-comment #
kill-line \C-k
next-history j + \C-n
previous-history k - \C-p
revert-line U
vi-append-eol A
vi-append-mode a
vi-arg-digit 1 2 3 4 5 6 7 8 9
vi-change-case ~
vi-change-char r
vi-change-to c C
vi-char-search f F t T ; ,
vi-column |
vi-complete \\ * =
vi-delete x
vi-delete-to d D
vi-edit-and-execute-command v
vi-end-word e E
vi-fetch-history G
vi-first-print ^
vi-goto-mark \140
vi-insert-beg I
vi-insertion-mode i
vi-match %
vi-next-word w W
vi-prev-word b B
vi-put p P
vi-redo .
vi-replace R
vi-rubout X
vi-search / ?
vi-search-again n N
vi-set-mark m
vi-subst s S
vi-tilde-expand &
vi-undo u
vi-yank-arg _
vi-yank-to y Y`

func defaultKeymap(id keymapID) *keymap {
	m := &keymap{bindings: make([]binding, 0, 400)}
	table := sharedKeys + emacsKeys
	switch id {
	case viInsertKeymap:
		table = sharedKeys + viKeys + viInsertKeys
	case viCommandKeymap:
		table = sharedKeys + viKeys + viCommandKeys
	}
	for line := range strings.SplitSeq(table[1:], "\n") {
		name, sequences, _ := strings.Cut(line, " ")
		for keys := range strings.SplitSeq(sequences, " ") {
			m.bind(binding{unescapeKeys(keys), function, name})
		}
	}
	for c := int(' '); c <= 0xff && id != viCommandKeymap; c++ {
		if c != 0x7f {
			m.bind(binding{string([]byte{byte(c)}), function, "self-insert"})
		}
	}
	return m
}

package source

import (
	"bysh/ast"
	"bysh/ast/parser"
	"bysh/compile"
	"bysh/compile/bytecode"
)

// disposer runs the commands of one text that are not to be kept, and hands the memory of each to the next.
//
// Once a command has run, the Runner may still hold its Sites, but nothing else. A Site whose tree has gone is empty.
type disposer struct {
	reader  *Reader
	parser  *parser.Parser
	scratch *compile.Scratch
	held    []bytecode.Site // of the tree that the parser is to discard later
}

// run compiles and runs the command that the parser has just returned, and reports whether the next should follow.
func (d *disposer) run(tree *ast.List, isLast bool) (more bool) {
	if d.scratch == nil {
		d.scratch = new(compile.Scratch)
	}
	r := d.reader
	code := d.scratch.Command(r.compiler, tree)
	sites, traps := code.Sites, r.traps
	more = r.runner.RunCommand(tree, code, isLast)
	interrupted := r.traps != traps // a subshell that the trap has left running may ask for $BASH_COMMAND
	if more && !isLast && !interrupted && d.scratch.Discard() {
		d.discardTree(sites)
	}
	return more
}

func (d *disposer) discardTree(sites []bytecode.Site) {
	if !d.reader.sh.Traps.HasExit {
		clear(sites)
		d.parser.Discard()
		return
	}
	// If no other command runs, this one is the EXIT trap's $BASH_COMMAND.
	clear(d.held)
	d.held = sites
	d.parser.DiscardLater()
}

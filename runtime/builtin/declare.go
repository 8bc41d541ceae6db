package builtin

import (
	"strconv"

	"bysh/runtime"
	"bysh/runtime/text"
	"bysh/runtime/vars"
)

// declaration is the options of one call of declare, or of one of its kin.
type declaration struct {
	sh          *runtime.Shell
	add, remove vars.Attrs
	reach       reach
	inherit     bool // -I
	show        bool // -p
	functions   bool // -f
	namesOnly   bool // -F
}

// reach says which of the variables with a name is meant.
type reach uint8

const (
	visibleVariable reach = iota
	localVariable
	globalVariable
)

const letterCases = vars.Capitalize | vars.Lowercase | vars.Uppercase

// declare is also typeset and local.
func declare(sh *runtime.Shell, args []string) int {
	d, isLocal := declaration{sh: sh}, args[0] == "local"
	if sh.Vars.InFunction() {
		d.reach = localVariable
	} else if isLocal && (len(args) == 1 || args[1] != "--help") {
		return sh.Fail("can only be used in a function")
	}
	opts := readOptions(sh, args, "+acfgilnprtuxAFGI")
	for opts.next() {
		d.option(opts.letter, !opts.plus)
	}
	switch {
	case opts.failed:
		return misuse
	case len(opts.rest) == 0 && isLocal:
		return listLocals(sh)
	case len(opts.rest) == 0:
		return d.list()
	case d.show:
		return d.showNamed(opts.rest, isLocal)
	case d.functions:
		return d.declareFunctions(opts.rest)
	}
	status := 0
	for _, word := range opts.rest {
		if word == "-" && isLocal {
			sh.LocalOptions()
		} else if !d.variable(word) {
			status = 1
		}
	}
	return status
}

func (d *declaration) option(letter byte, on bool) {
	switch attr := vars.AttrFor(letter); {
	case letter == 'p':
		d.show = true
	case letter == 'I':
		d.inherit = true
	case !on:
		d.remove |= attr
	case letter == 'f' || letter == 'F':
		d.functions, d.namesOnly = true, d.namesOnly || letter == 'F'
	case letter == 'g' || letter == 'G':
		d.reach = globalVariable
	case attr&letterCases != 0:
		d.add, d.remove = d.add|attr, d.remove|letterCases&^attr
	default:
		d.add |= attr
	}
}

func (d *declaration) list() int {
	switch {
	case d.functions:
		return listFunctions(d.sh, d.add, d.namesOnly)
	case d.add == 0 && !d.show:
		return listAssignments(d.sh)
	}
	return listVariables(d.sh, d.add)
}

// showNamed is declare -p with names.
func (d *declaration) showNamed(names []string, onlyLocal bool) (status int) {
	sh := d.sh
	for _, name := range names {
		var out []byte
		if f := sh.Function(name); d.functions && f != nil {
			out = appendFunction(nil, sh, f, d.namesOnly)
		} else if slot, known := sh.Symbols.Variables.Find(name); !d.functions && known && text.IsName(name) {
			if v := sh.Vars.At(slot); v.Exists() && (!onlyLocal || sh.Vars.IsLocal(v)) {
				out = appendDeclaration(nil, sh, name, sh.Read(runtime.Place{Var: v, Slot: slot}))
			}
		}
		if out == nil {
			status = sh.Fail(name, "not found")
		} else if failure := sh.Print(out); failure != 0 {
			return failure
		}
	}
	return status
}

func (d *declaration) declareFunctions(names []string) (status int) {
	sh := d.sh
	if letters := (d.add & (vars.AnyArray | vars.Integer | vars.Nameref)).Letters(); letters != "" {
		return sh.Fail("-"+letters[len(letters)-1:], "invalid option")
	}
	for _, name := range names {
		switch f := sh.Function(name); {
		case parseAssignment(name).assigns:
			return sh.Fail("cannot use `-f' to make functions")
		case sh.Is(runtime.Posix) && !text.IsName(name):
			status = notIdentifier(sh, name)
		case f == nil:
			status = 1
		case f.ReadOnly && d.remove&vars.ReadOnly != 0:
			status = sh.Fail(name, "readonly function")
		case d.add|d.remove != 0:
			setFunctionAttrs(sh, f, d.add, d.remove)
		case !d.namesOnly:
			status |= sh.Print(appendDefinition(nil, f))
		case sh.Has(runtime.ExtDebug):
			status |= sh.Print([]byte(name + " " + strconv.Itoa(int(f.Line)) + " " + f.File + "\n"))
		default:
			status |= sh.Print([]byte(name + "\n"))
		}
	}
	return status
}

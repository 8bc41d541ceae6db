// Package function defines shell functions, from a script or from the environment. Calling them is the VM's work.
package function

import (
	"strings"

	"bysh/ast"
	"bysh/ast/parser"
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/builtin"
	"bysh/runtime/text"
)

// Define runs a definition, and returns its status.
func Define(sh *runtime.Shell, body *bytecode.Function, lineBase int32) int {
	if !text.IsName(body.Name) && (strings.ContainsAny(body.Name, "$`'\"\\") || sh.Is(runtime.Posix)) {
		return RejectName(sh, body.Name, "not a valid identifier")
	}
	if sh.Is(runtime.Posix) {
		if b := builtin.Lookup(sh, body.Name); b != nil && b.Special {
			return RejectName(sh, body.Name, "is a special builtin")
		}
	}
	f := runtime.Function{
		Name: body.Name, File: currentFile(sh), Line: body.Node.Start.Line + lineBase, LineBase: lineBase,
		Body: body, Exported: sh.Is(runtime.AllExport),
	}
	if old := sh.FunctionAt(body.Slot); old != nil {
		if old.ReadOnly {
			sh.Error(f.Name, "readonly function")
			return 1
		}
		f.Exported, f.Traced = f.Exported || old.Exported, old.Traced
		if f == *old {
			return 0
		}
	}
	sh.SetFunctionAt(body.Slot, f.Name, new(f))
	return 0
}

// RejectName reports a name that a function or a loop cannot have, and returns the status. In POSIX mode it is fatal.
func RejectName(sh *runtime.Shell, name, problem string) int {
	sh.Error("`"+name+"'", problem)
	if sh.Is(runtime.Posix) && !sh.Is(runtime.Interactive) {
		return sh.ExitWith(2)
	}
	return 1
}

// currentFile returns what BASH_SOURCE will say of a function defined now.
func currentFile(sh *runtime.Shell) string {
	switch {
	case len(sh.Calls) > 0:
		return sh.Calls[len(sh.Calls)-1].File()
	case sh.Script != "":
		return sh.Script
	case sh.Is(runtime.CommandString):
		return "environment"
	}
	return "main"
}

// Import defines a function from the environment, provided that it is exactly one definition. Nothing is run.
func Import(sh *runtime.Shell, imported runtime.Import) {
	n := parseDefinition(imported)
	if n == nil {
		sh.Error("error importing function definition for `" + imported.Name + "'")
		return
	}
	body := &bytecode.Function{Name: n.Name, Node: n, Syntax: &sh.Dialect.Syntax}
	sh.SetFunction(n.Name, &runtime.Function{Name: n.Name, File: "environment", Body: body, Exported: true})
}

func parseDefinition(imported runtime.Import) *ast.Function {
	p := parser.New(imported.Name+" "+imported.Definition, 0)
	p.Options.Extglob = true
	list, err := p.Next()
	if err != nil || len(list.Commands) != 1 || !p.AtEnd() || strings.Contains(imported.Name, "/") {
		return nil
	}
	if n, ok := list.Commands[0].(*ast.Function); ok && n.Name == imported.Name {
		return n
	}
	return nil
}

// FirstLine returns the line on which a function's body starts.
func FirstLine(f *runtime.Function) int32 {
	return f.Body.(*bytecode.Function).FirstLine() + f.LineBase
}

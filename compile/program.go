package compile

import (
	"io"

	"bysh/ast/parser"
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/dialect"
	"bysh/token"
)

// Program is a compiled script. It can be run any number of times, also concurrently.
type Program struct {
	name     string
	compiler Compiler
	commands []*bytecode.Code
}

// Script compiles a script in the language of bash. The name is its $0.
//
// All of it is read before any of it runs, so extended patterns are always accepted,
// and the script's own aliases apply only to what it gives to eval or source.
func Script(name, source string) (*Program, error) {
	program := &Program{name: name, compiler: Compiler{Symbols: runtime.NewSymbols(), Dialect: new(dialect.Dialect), Optimize: true}}
	p := parser.New(token.Decode(source), 1)
	p.Options.Extglob = true
	for {
		list, err := p.Next()
		if err == io.EOF {
			return program, nil
		} else if err != nil {
			return nil, err
		}
		program.commands = append(program.commands, program.compiler.Command(list))
	}
}

// Unpack returns the parts of a program, for package vm.
func (p *Program) Unpack() (name string, symbols *runtime.Symbols, commands []*bytecode.Code) {
	return p.name, p.compiler.Symbols, p.commands
}

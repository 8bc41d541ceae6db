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
	source   string
	compiler Compiler
	commands []*bytecode.Code
}

// Script compiles a script in the language of bash. The name is its $0.
//
// All of it is read before any of it runs, so extended patterns are always accepted,
// and the script's own aliases apply only to what it gives to eval or source.
func Script(name, source string) (*Program, error) {
	program := &Program{name: name, source: token.Decode(source)}
	program.compiler = Compiler{Symbols: runtime.NewSymbols(), Dialect: new(dialect.Dialect), Optimize: true}
	var err error
	if program.commands, err = program.compiler.script(program.source); err != nil {
		return nil, err
	}
	return program, nil
}

func (c *Compiler) script(source string) (commands []*bytecode.Code, err error) {
	p := parser.New(source, 1)
	p.Options.Extglob = true
	for {
		list, err := p.Next()
		if err == io.EOF {
			return commands, nil
		} else if err != nil {
			return nil, err
		}
		commands = append(commands, c.Command(list))
	}
}

// CompileWith compiles the program again, for package vm: a session's variables have slots of their own.
func (p *Program) CompileWith(c *Compiler) []*bytecode.Code {
	commands, _ := c.script(p.source) // it has been read before
	return commands
}

// Unpack returns the parts of a program, for package vm.
func (p *Program) Unpack() (name string, symbols *runtime.Symbols, commands []*bytecode.Code) {
	return p.name, p.compiler.Symbols, p.commands
}

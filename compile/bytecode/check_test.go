package bytecode

import (
	"strings"
	"testing"
)

func TestEveryOpcodeHasARow(t *testing.T) {
	named := map[string]bool{}
	for op := range Op(NumOps) {
		info := op.Info()
		if info.Name == "" || named[info.Name] || info.Meaning == "" || !strings.Contains(info.Stack, "--") {
			t.Errorf("opcode %d has the row %+v", op, *info)
		}
		named[info.Name] = true
	}
}

func TestCheckFindsFaults(t *testing.T) {
	for want, instrs := range map[string][]Instr{
		"underflow":        {{Op: DROP}, {Op: END}},
		"something left":   {{Op: PUSHWORD}, {Op: END}},
		"outside the code": {{Op: JUMP, B: 2}, {Op: END}},
		"different stacks": {{Op: JMPIFZ, B: 2}, {Op: PUSHWORD}, {Op: SPAWN}, {Op: WAIT}, {Op: END}},
	} {
		if err := Check(&Code{Instrs: instrs}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

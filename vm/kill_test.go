package vm_test

import (
	"context"
	"testing"

	"bysh/compile"
	"bysh/vm"
)

// $$ is the calling process, which would end this test if the signal were really sent.
func TestKillEndsOnlyTheRun(t *testing.T) {
	for _, script := range []string{"kill $$; :", "(kill $$); :", "x=$(kill $$); :"} {
		program, err := compile.Script("kill", script)
		if err != nil {
			t.Fatal(err)
		}
		if status, err := vm.Run(context.Background(), program, vm.Options{}); status != 143 || err != nil {
			t.Errorf("%s: status %d, %v", script, status, err)
		}
	}
}

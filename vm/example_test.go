package vm_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"bysh/compile"
	"bysh/vm"
)

func ExampleRun() {
	program, err := compile.Script("greet", `while read -r name; do echo "$1, $name$MARK"; done; exit 3`)
	if err != nil {
		log.Fatal(err)
	}
	for _, greeting := range []string{"Hello", "Goodbye"} {
		status, err := vm.Run(context.Background(), program, vm.Options{
			Args:   []string{greeting},
			Env:    []string{"MARK=!"},
			Stdin:  strings.NewReader("world\n"),
			Stdout: os.Stdout,
		})
		fmt.Println(status, err)
	}
	// Output:
	// Hello, world!
	// 3 <nil>
	// Goodbye, world!
	// 3 <nil>
}

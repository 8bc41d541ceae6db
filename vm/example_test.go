package vm_test

import (
	"bufio"
	"context"
	"fmt"
	"log"
	"os"
	"slices"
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

// A command written in Go, in the middle of a pipeline.
func ExampleOptions_exec() {
	shout := func(_ context.Context, call vm.Call) (status int, handled bool) {
		if call.Args[0] != "shout" {
			return 0, false
		}
		for lines := bufio.NewScanner(call.Stdin); lines.Scan(); {
			if _, err := fmt.Fprintln(call.Stdout, strings.ToUpper(lines.Text())); err != nil {
				return 1, true // the next stage has gone
			}
		}
		return 0, true
	}
	program, err := compile.Script("fruit", `printf '%s\n' pear apple | shout | sort`)
	if err != nil {
		log.Fatal(err)
	}
	status, err := vm.Run(context.Background(), program, vm.Options{Env: os.Environ(), Stdout: os.Stdout, Exec: shout})
	fmt.Println(status, err)
	// Output:
	// APPLE
	// PEAR
	// 0 <nil>
}

func ExampleOptions_allowList() {
	allowed := []string{"basename", "tr"}
	refuseOthers := func(_ context.Context, call vm.Call) (status int, handled bool) {
		if slices.Contains(allowed, call.Args[0]) {
			return 0, false
		}
		fmt.Fprintln(call.Stderr, call.Args[0]+": not allowed")
		return 126, true
	}
	program, err := compile.Script("task", `basename /a/b.txt | tr . -; today=$(date)`)
	if err != nil {
		log.Fatal(err)
	}
	options := vm.Options{Env: os.Environ(), Stdout: os.Stdout, Stderr: os.Stdout, Exec: refuseOthers}
	fmt.Println(vm.Run(context.Background(), program, options))
	// Output:
	// b-txt
	// date: not allowed
	// 126 <nil>
}

// Reading a configuration file that is written in shell.
func ExampleSession() {
	text, err := os.ReadFile("../testdata/embedding/server.conf")
	if err != nil {
		log.Fatal(err)
	}
	config, err := compile.Script("server.conf", string(text))
	if err != nil {
		log.Fatal(err)
	}
	session, err := vm.NewSession(vm.Options{Env: []string{"STAGE=test"}, Stderr: os.Stderr})
	if err != nil {
		log.Fatal(err)
	}
	defer session.Close()
	if status, err := session.Run(context.Background(), config); status != 0 || err != nil {
		log.Fatal(status, err)
	}
	for _, name := range []string{"url", "workers", "proxy"} {
		value, ok := session.Var(name)
		fmt.Printf("%s %q %t\n", name, value, ok)
	}
	// Output:
	// url "http://test.example:8080" true
	// workers "2" true
	// proxy "" false
}

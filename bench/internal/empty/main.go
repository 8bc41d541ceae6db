// Command empty does nothing. No Go program can start faster, so it is the floor for bysh's start-up time.
package main

func main() {}

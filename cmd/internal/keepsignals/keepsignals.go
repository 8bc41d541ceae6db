// Package keepsignals has the Go runtime leave alone the signals that it does not need. Import it for that effect alone.
//
// The runtime takes over every signal before any Go code runs. A shell would have to give them all back, and could no
// longer tell which its parent had left ignored. Those 170 system calls were 7% of the start-up time.
//
// For the sake of cgo, the runtime sends each sigaction through the pointer _cgo_sigaction if that is set. Here it
// starts out set to a few instructions that pass on only the runtime's own signals, and is cleared once the runtime is
// up. A runtime that ignores the pointer takes every signal, and package proc then takes them back.
package keepsignals

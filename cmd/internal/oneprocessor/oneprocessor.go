// Package oneprocessor has the Go runtime start as if GOMAXPROCS were 1. Import it for that effect alone.
//
// With more, the runtime makes and wakes a thread before any Go code runs, which is a tenth of the start-up time and
// no use to a one-liner. proc.UseAllProcessors undoes this once there is work for them.
//
// The runtime takes that setting only from the environment. For the sake of cgo it sends each mmap through the pointer
// _cgo_mmap if that is set, and it maps memory before it reads the environment. So a few instructions there put
// GOMAXPROCS=1 in place of the first entry, which init puts back. If anything is not as they expect, they do nothing.
package oneprocessor

//go:build !(linux && (amd64 || arm64))

package proc

func asFirstThread(execve func() error) error { return execve() }

// BlockedOnEntry returns no signals: the mask that the parent left cannot be seen here.
func BlockedOnEntry() SignalSet { return 0 }

// NearProcessLimit reports whether threads are being rationed, which they are only on Linux.
func NearProcessLimit() bool { return false }

// ReserveThreads has nothing to do here.
func ReserveThreads(goroutines int) error { return nil }

func finishGuardedStart() {}

package disposition

import (
	"os"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"bysh/runtime/proc"
)

// inKernel returns one of the sets of signals that the kernel shows for this process.
func inKernel(t *testing.T, field string) proc.SignalSet {
	status, err := os.ReadFile("/proc/self/status")
	if err != nil {
		t.Fatal(err)
	}
	_, rest, _ := strings.Cut(string(status), field+":")
	mask, err := strconv.ParseUint(strings.Fields(rest)[0], 16, 64)
	if err != nil {
		t.Fatal(err)
	}
	var set proc.SignalSet
	for _, sig := range []proc.Signal{syscall.SIGUSR1, syscall.SIGUSR2} {
		if mask>>(sig-1)&1 != 0 {
			set |= proc.SetOf(sig)
		}
	}
	return set
}

func TestApplyReachesTheKernel(t *testing.T) {
	one, two := proc.SetOf(syscall.SIGUSR1), proc.SetOf(syscall.SIGUSR2)
	var applied Applied
	for i, step := range []struct{ catch, ignore proc.SignalSet }{{one, two}, {two, one}, {two, 0}, {0, 0}} {
		applied.Apply(step.catch, step.ignore)
		caught, ignored := inKernel(t, "SigCgt"), inKernel(t, "SigIgn")
		if caught != step.catch || ignored != step.ignore {
			t.Errorf("step %d: caught %#x and ignored %#x, want %#x and %#x", i, caught, ignored, step.catch, step.ignore)
		}
	}
}

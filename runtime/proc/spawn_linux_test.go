//go:build amd64 || arm64

package proc

import (
	"os"
	"testing"

	"golang.org/x/sys/unix"
)

func TestChildSignals(t *testing.T) {
	if !signals.owned.Load() || os.Getenv("PROC_EMULATOR") != "" {
		t.Skip("needs the process's real signals")
	}
	Ignore(unix.SIGUSR1)
	Catch(unix.SIGUSR2)
	defer Default(unix.SIGUSR1)
	defer Default(unix.SIGUSR2)
	defer lacksClone3.Store(lacksClone3.Load())
	for _, plainClone := range []bool{false, true} {
		lacksClone3.Store(plainClone)
		p := shell("")
		p.Path, p.Args = "/bin/grep", []string{"grep", "-E", "^Sig(Ign|Blk)", "/proc/self/status"}
		p.Ignored = SetOf(unix.SIGQUIT, unix.SIGPIPE)
		equal(t, output(t, p), "SigBlk:\t0000000000000000\nSigIgn:\t0000000000001004\n")
	}
}

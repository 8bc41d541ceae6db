package proc

import (
	"math/bits"
	"strconv"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"
)

// A Signal is a signal's number.
type Signal = syscall.Signal

// A SignalSet has bit n-1 set for each signal n in it, as the kernel's masks do.
type SignalSet uint64

// AllSignals has every signal in it.
const AllSignals = SignalSet(1<<MaxSignal - 1)

// SetOf returns the set of the given signals.
func SetOf(list ...Signal) (set SignalSet) {
	for _, sig := range list {
		set |= bit(sig)
	}
	return set
}

// bit is empty for 0 and for numbers that are no signal.
func bit(sig Signal) SignalSet { return 1 << uint(sig-1) }

// Has reports whether sig is in s.
func (s SignalSet) Has(sig Signal) bool { return s&bit(sig) != 0 }

// All yields the signals in s, lowest first.
func (s SignalSet) All(yield func(Signal) bool) {
	for s != 0 && yield(s.lowest()) {
		s &= s - 1
	}
}

func (s SignalSet) lowest() Signal { return Signal(bits.TrailingZeros64(uint64(s)) + 1) }

// IsFatal reports whether the default effect of sig is to end the process.
func IsFatal(sig Signal) bool {
	switch sig {
	case unix.SIGCHLD, unix.SIGCONT, unix.SIGURG, unix.SIGWINCH,
		unix.SIGSTOP, unix.SIGTSTP, unix.SIGTTIN, unix.SIGTTOU:
		return false
	}
	return AllSignals.Has(sig)
}

// SignalName returns a name such as "INT" or "RTMIN+3", or "" if sig has none.
func SignalName(sig Signal) string {
	above, below := int(sig)-firstRealTime, MaxSignal-int(sig)
	switch {
	case above < 0 || below < 0:
		return strings.TrimPrefix(unix.SignalName(sig), "SIG")
	case above == 0:
		return "RTMIN"
	case below == 0:
		return "RTMAX"
	case above <= below:
		return "RTMIN+" + strconv.Itoa(above)
	}
	return "RTMAX-" + strconv.Itoa(below)
}

// ParseSignal takes a number from 0 to MaxSignal, or a name in any case, with
// or without "SIG". EXIT and the shell's other conditions are not signals.
func ParseSignal(text string) (Signal, bool) {
	if n, err := strconv.Atoi(strings.Trim(text, " \t")); err == nil {
		return Signal(n), 0 <= n && n <= MaxSignal
	}
	name := strings.TrimPrefix(strings.ToUpper(text), "SIG")
	if digits, ok := strings.CutPrefix(name, "RTMIN+"); ok {
		n, err := strconv.ParseUint(digits, 10, 8)
		return Signal(firstRealTime + n), err == nil && firstRealTime+n <= MaxSignal
	}
	for sig := range AllSignals.All {
		if name != "" && SignalName(sig) == name {
			return sig, true
		}
	}
	return 0, false
}

// DescribeSignal returns the C library's words for sig, such as "Terminated".
func DescribeSignal(sig Signal) string {
	switch {
	case sig >= firstRealTime && sig <= MaxSignal:
		return "Real-time signal " + strconv.Itoa(int(sig)-firstRealTime)
	case SignalName(sig) == "":
		return "Unknown signal " + strconv.Itoa(int(sig))
	}
	text := sig.String()
	return strings.ToUpper(text[:1]) + text[1:]
}

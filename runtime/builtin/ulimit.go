package builtin

import (
	"math/bits"
	"strconv"
	"strings"
	"syscall"

	"bysh/runtime"
	"bysh/runtime/proc"
	"bysh/runtime/text"
)

// resource is something that ulimit limits. Each system has its own table of them, in the order of ulimit -a.
type resource struct {
	letter      byte
	number      int    // an RLIMIT_ constant, or pipeSize
	scale       uint64 // the kernel's units in one of the user's
	description string
	unit        string
}

// pipeSize stands for the one limit that the kernel has no number for, and that cannot be changed.
const pipeSize = -1

// limitRequest is one resource to show or, if it has a value, to set.
type limitRequest struct {
	resource
	value    string
	hasValue bool
}

func requestFor(letter byte) limitRequest {
	for _, r := range resources {
		if r.letter == letter {
			return limitRequest{resource: r}
		}
	}
	return limitRequest{}
}

func ulimit(sh *runtime.Shell, args []string) int {
	letters := []byte("aSH")
	for _, r := range resources {
		letters = append(letters, r.letter)
	}
	var all, soft, hard bool
	var requests []limitRequest
	opts := readOptions(sh, args, string(letters))
	for opts.next() {
		request := requestFor(opts.letter)
		switch {
		case request.letter == 0:
			all, soft, hard = all || opts.letter == 'a', soft || opts.letter == 'S', hard || opts.letter == 'H'
			continue
		case opts.cluster != "": // the value is optional, which the option reader cannot express
			request.value, request.hasValue, opts.cluster = opts.cluster, true, ""
		case len(opts.rest) > 0 && (opts.rest[0] == "-" || !strings.HasPrefix(opts.rest[0], "-")):
			request.value, request.hasValue, opts.rest = opts.rest[0], true, opts.rest[1:]
		}
		requests = append(requests, request)
	}
	switch {
	case opts.failed:
		return misuse
	case all:
		requests, opts.rest = nil, nil
		for _, r := range resources {
			requests = append(requests, limitRequest{resource: r})
		}
	case requests == nil:
		requests = append(requests, requestFor('f'))
	}
	if last := &requests[len(requests)-1]; len(opts.rest) > 0 && !last.hasValue {
		last.value, last.hasValue = opts.rest[0], true
	}
	for _, request := range requests {
		if request.unit == "blocks" && sh.Is(runtime.Posix) {
			request.scale = 512
		}
		var status int
		switch limit, err := currentLimit(sh, request.number); {
		case err != nil:
			status = sh.Fail(request.description, "cannot get limit", text.Errno(err))
		case request.hasValue:
			status = setLimit(sh, request, limit, soft || !hard, hard || !soft)
		case hard && !soft:
			status = printLimit(sh, request.resource, limit.Hard, len(requests) > 1)
		default:
			status = printLimit(sh, request.resource, limit.Soft, len(requests) > 1)
		}
		if status != 0 {
			return status
		}
	}
	return 0
}

func currentLimit(sh *runtime.Shell, number int) (proc.Limit, error) {
	if number == pipeSize {
		return proc.Limit{Resource: pipeSize, Soft: pipeBuffer, Hard: pipeBuffer}, nil
	}
	return sh.Limits.Get(number)
}

func printLimit(sh *runtime.Shell, r resource, amount uint64, labelled bool) int {
	line := "unlimited"
	if amount != proc.Unlimited {
		line = strconv.FormatUint(amount/r.scale, 10)
	}
	if labelled {
		unit := "-" + string(r.letter) + ") "
		if r.unit != "" {
			unit = r.unit + ", " + unit
		}
		line = alignLeft(r.description, 20) + " " + alignRight("("+unit, 20) + line
	}
	return printLine(sh, line)
}

func setLimit(sh *runtime.Shell, request limitRequest, limit proc.Limit, soft, hard bool) int {
	var amount uint64
	switch request.value {
	case "unlimited":
		amount = proc.Unlimited
	case "hard":
		amount = limit.Hard
	case "soft":
		amount = limit.Soft
	default:
		if strings.Trim(request.value, "0123456789") != "" {
			return sh.Fail(request.value, invalidNumberProblem(request.value))
		}
		n, _ := strconv.ParseUint(request.value, 10, 64)
		var overflow uint64
		if overflow, amount = bits.Mul64(n, request.scale); overflow != 0 {
			return sh.Fail(request.value, "limit out of range")
		}
	}
	if soft {
		limit.Soft = amount
	}
	if hard {
		limit.Hard = amount
	}
	limits, err := sh.Limits, error(syscall.EINVAL)
	if request.number != pipeSize {
		limits, err = limits.With(limit)
	}
	if err != nil {
		return sh.Fail(request.description, "cannot modify limit", text.Errno(err))
	}
	if sh.Limits = limits; sh.OwnsProcess {
		sh.EnforceLimits()
	}
	return 0
}

// invalidNumberProblem words the error after the base that the text seems to be in.
func invalidNumberProblem(s string) string {
	switch {
	case strings.HasPrefix(s, "0x"):
		return "invalid hex number"
	case strings.HasPrefix(s, "0") && startsWithDigit(s[1:]):
		return "invalid octal number"
	}
	return "invalid number"
}

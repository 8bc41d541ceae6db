package text

import (
	"errors"
	"strconv"
	"strings"
	"syscall"
)

// Errno words err as the C library's strerror does, if it is or wraps a system error.
func Errno(err error) string {
	for cause := err; cause != nil; cause = errors.Unwrap(cause) {
		if number, ok := cause.(syscall.Errno); ok {
			return strerror(number)
		}
	}
	return err.Error()
}

// strerror relies on Go's table being the C library's with the first letter lowered.
func strerror(number syscall.Errno) string {
	message := number.Error()
	switch {
	case number == 0:
		return "Success"
	case strings.HasPrefix(message, "errno "):
		return "Unknown error " + strconv.Itoa(int(number))
	}
	return Locale{}.Upper(message[:1]) + message[1:]
}

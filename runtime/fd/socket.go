package fd

import (
	"strconv"
	"strings"

	"golang.org/x/sys/unix"

	"bysh/runtime/internal/database"
)

// A Lookup returns the numeric addresses of a host, as "getent ahosts" lists them.
type Lookup func(host string) []string

// A NameError is a host or service in /dev/tcp/host/port that is not known.
// bash prints it on a line of its own, and then reports EINVAL for the path.
type NameError struct{ Name, Reason string }

func (e *NameError) Error() string { return e.Name + ": " + e.Reason }

func socketPath(path string) (protocol, host, port string, ok bool) {
	if !strings.HasPrefix(path, "/dev/tcp/") && !strings.HasPrefix(path, "/dev/udp/") {
		return "", "", "", false
	}
	host, port, ok = strings.Cut(path[len("/dev/tcp/"):], "/")
	return path[len("/dev/"):len("/dev/tcp")], host, port, ok
}

func dial(protocol, host, service string, lookup Lookup) (*File, error) {
	port, ok := parsePort(service)
	if !ok {
		port, ok = database.Port(readFile("/etc/services"), service, protocol)
	}
	if !ok {
		return nil, &NameError{service, "Servname not supported for ai_socktype"}
	}
	addresses := []string{host}
	if _, address := parseAddress(host, port); address == nil {
		addresses = database.Addresses(readFile("/etc/hosts"), host)
	}
	if len(addresses) == 0 && lookup != nil {
		addresses = lookup(host)
	}
	kind := unix.SOCK_STREAM
	if protocol == "udp" {
		kind = unix.SOCK_DGRAM
	}
	var err error = &NameError{host, "Name or service not known"}
	for _, text := range addresses {
		if family, address := parseAddress(text, port); address != nil {
			var f *File
			if f, err = connect(family, kind, address); err == nil {
				return f, nil
			}
		}
	}
	return nil, err
}

func connect(family, kind int, address unix.Sockaddr) (*File, error) {
	fd, err := newSocket(family, kind)
	if err != nil {
		return nil, err
	}
	if err = unix.Connect(fd, address); err == unix.EINTR {
		// The attempt goes on in the kernel, and cannot be made again.
		pollOne(fd, unix.POLLOUT, -1)
		var code int
		if code, err = unix.GetsockoptInt(fd, unix.SOL_SOCKET, unix.SO_ERROR); code != 0 {
			err = unix.Errno(code)
		}
	}
	if err != nil {
		unix.Close(fd)
		return nil, err
	}
	return own(fd), nil
}

func parsePort(digits string) (int, bool) {
	port, err := strconv.ParseUint(digits, 10, 16)
	return int(port), err == nil
}

// parseAddress returns a nil address if text is not a numeric one.
func parseAddress(text string, port int) (family int, address unix.Sockaddr) {
	if ip, ok := parseIPv4(text); ok {
		return unix.AF_INET, &unix.SockaddrInet4{Port: port, Addr: ip}
	}
	if ip, ok := parseIPv6(text); ok {
		return unix.AF_INET6, &unix.SockaddrInet6{Port: port, Addr: ip}
	}
	return 0, nil
}

// parseIPv4 also takes the short forms, in which the last number fills the
// remaining bytes: 127.1 is 127.0.0.1.
func parseIPv4(text string) (ip [4]byte, ok bool) {
	parts := strings.Split(text, ".")
	if len(parts) > len(ip) {
		return ip, false
	}
	for i, part := range parts {
		size := 1
		if i == len(parts)-1 {
			size = len(ip) - i
		}
		n, err := strconv.ParseUint(part, 0, 8*size)
		if err != nil {
			return ip, false
		}
		for ; size > 0; size, n = size-1, n>>8 {
			ip[i+size-1] = byte(n)
		}
	}
	return ip, true
}

func parseIPv6(text string) (ip [16]byte, ok bool) {
	before, after, gap := strings.Cut(text, "::")
	head, headOK := parseGroups(before)
	tail, tailOK := parseGroups(after)
	size := len(head) + len(tail)
	if !headOK || !tailOK || size > len(ip) || gap == (size == len(ip)) {
		return ip, false
	}
	copy(ip[:], head)
	copy(ip[len(ip)-len(tail):], tail)
	return ip, true
}

func parseGroups(text string) (ip []byte, ok bool) {
	if text == "" {
		return nil, true
	}
	for group := range strings.SplitSeq(text, ":") {
		if n, err := strconv.ParseUint(group, 16, 16); err == nil {
			ip = append(ip, byte(n>>8), byte(n))
		} else if v4, ok := parseIPv4(group); ok && strings.Count(group, ".") == 3 {
			ip = append(ip, v4[:]...)
		} else {
			return nil, false
		}
	}
	return ip, true
}

package database

import (
	"slices"
	"strconv"
	"strings"
)

// words splits a line of /etc/hosts or /etc/services, where a comment may start anywhere.
func words(line string) []string {
	line, _, _ = strings.Cut(line, "#")
	return strings.FieldsFunc(line, func(c rune) bool { return strings.ContainsRune(blanks, c) })
}

// Addresses returns those that the text of /etc/hosts gives for a host.
func Addresses(hosts, host string) (addresses []string) {
	isHost := func(name string) bool { return len(name) == len(host) && strings.EqualFold(name, host) }
	for line := range entries(hosts) {
		fields := words(line)
		if len(fields) > 1 && slices.ContainsFunc(fields[1:], isHost) && isAddress(fields[0]) {
			addresses = append(addresses, fields[0])
		}
	}
	return addresses
}

// isAddress accepts IPv4 only in full, unlike a command line, and leaves the groups of IPv6 for the caller to read.
func isAddress(text string) bool {
	if strings.Contains(text, ":") {
		return strings.Trim(text, "0123456789abcdefABCDEF:.") == ""
	}
	for part := range strings.SplitSeq(text, ".") {
		if _, err := strconv.ParseUint(part, 10, 8); err != nil || len(part) > 1 && part[0] == '0' {
			return false
		}
	}
	return strings.Count(text, ".") == 3
}

type service struct {
	name, protocol string
	port           uint16
	aliases        []string
}

// Port returns the one that the text of /etc/services gives for a name.
func Port(services, name, protocol string) (port int, ok bool) {
	for line := range entries(services) {
		s, ok := parseService(line)
		if ok && s.protocol == protocol && (s.name == name || slices.Contains(s.aliases, name)) {
			return int(s.port), true
		}
	}
	return 0, false
}

// parseService reads "name port/protocol alias…".
func parseService(line string) (service, bool) {
	fields := words(line)
	if len(fields) < 2 {
		return service{}, false
	}
	digits, protocol, hasSlash := strings.Cut(fields[1], "/")
	port, ok := parseNumber(digits, 0)
	return service{fields[0], strings.TrimLeft(protocol, "/"), uint16(port), fields[2:]}, ok && (hasSlash || len(fields) == 2)
}

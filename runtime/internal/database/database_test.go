package database

import (
	"slices"
	"strings"
	"testing"
)

const passwd = `#old:x:10:10::/commented:/bin/sh
  # older:x:10:10::/commented:/bin/sh

+included:x:10:10::/nis:/bin/sh
-excluded
+
noid:x::10::/none:/bin/sh
nogroup:x:10
letters:x:10z:10::/none:/bin/sh
negative:x:-10:10::/none:/bin/sh
huge:x:4294967306:10::/none:/bin/sh
 	indented:x:010:10:Ten # not a comment:/ten:/bin/sh
indented:x:11:11::/second:/bin/sh
short:x:12:12
homely:x:13:13::/thirteen
long:x: +14:14::/fourteen:/bin/sh:more
last:x:15:15::/fifteen:/bin/last`

func TestUsersAreFound(t *testing.T) {
	for _, want := range []User{
		{"indented", "/ten", "/bin/sh", 10}, {"short", "", "", 12}, {"homely", "/thirteen", "", 13},
		{"long", "/fourteen", "/bin/sh:more", 14}, {"last", "/fifteen", "/bin/last", 15},
	} {
		if got, ok := UserNamed(passwd, want.Name); !ok || got != want {
			t.Errorf("%s: got %+v", want.Name, got)
		}
		if got, ok := UserWithID(passwd, want.ID); !ok || got != want {
			t.Errorf("%d: got %+v", want.ID, got)
		}
	}
}

func TestOtherLinesAreNotUsers(t *testing.T) {
	for name := range strings.FieldsSeq("#old old older +included included -excluded + noid nogroup letters negative huge x") {
		if got, ok := UserNamed(passwd, name); ok {
			t.Errorf("%s: got %+v", name, got)
		}
	}
	if got, ok := UserWithID(passwd, 0); ok {
		t.Errorf("a line without a number counts as root: %+v", got)
	}
}

const services = "#gone 1/tcp\n  web\t80/tcp www#late\nweb 81/udp\nbad x/tcp\nbad 0x52//tcp\noctal 0123/tcp\nalone\nspaced 9 /tcp\n"

func TestNames(t *testing.T) {
	for _, c := range [][3]string{
		{"passwd", passwd, "+included -excluded + indented indented short homely long last"},
		{"group", "#a:x:1:\n b:x:2:u,v\nc:x:3\nd:x\ne:x:z:\n+:::\n", "b c +"},
		{"services", services, "web web bad octal"},
	} {
		if got := strings.Join(Names(c[0], c[1]), " "); got != c[2] {
			t.Errorf("%s: got %q", c[0], got)
		}
	}
}

func TestPorts(t *testing.T) {
	for key, want := range map[string]int{
		"web/tcp": 80, "www/tcp": 80, "web/udp": 81, "bad/tcp": 82, "octal/tcp": 83,
		"www/udp": 0, "WEB/tcp": 0, "gone/tcp": 0, "late/tcp": 0, "alone/tcp": 0, "spaced/tcp": 0,
	} {
		name, protocol, _ := strings.Cut(key, "/")
		if got, ok := Port(services, name, protocol); got != want || ok != (want != 0) {
			t.Errorf("%s: got %d, %v", key, got, ok)
		}
	}
}

func TestAddresses(t *testing.T) {
	const hosts = "#127.0.0.2 b\n  ::1 a B\n::3 c # b\n127.4 b\n127.0.0.05 b\nname b\n127.0.0.6\tb#c\r\n127.0.0.7 x\u00a0b\n127.0.0.8"
	if got := Addresses(hosts, "b"); !slices.Equal(got, []string{"::1", "127.0.0.6"}) {
		t.Errorf("got %q", got)
	}
}

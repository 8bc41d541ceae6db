package main

import (
	"bufio"
	"fmt"
	"net"
	"strings"
	"testing"
)

// shoutingServer answers each line in capitals, and hangs up after "bye". It returns its loopback port.
func shoutingServer(t *testing.T) string {
	listener, err := net.Listen("tcp4", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { listener.Close() })
	go func() {
		for conn, err := listener.Accept(); err == nil; conn, err = listener.Accept() {
			go func() {
				defer conn.Close()
				for lines := bufio.NewScanner(conn); lines.Scan() && lines.Text() != "bye"; {
					fmt.Fprintln(conn, strings.ToUpper(lines.Text()))
				}
			}()
		}
	}()
	return fmt.Sprint(listener.Addr().(*net.TCPAddr).Port)
}

func TestTCPRedirection(t *testing.T) {
	const script = `
		exec 3<>/dev/tcp/127.0.0.1/$1
		echo builtin >&3; read -r reply <&3; echo "$reply"
		(echo subshell >&3); echo "$(read -r reply <&3; echo "$reply")"
		read -r -t 0.01 -u 3; echo "timeout $?"
		printf 'program\nbye\n' | cat >&3; cat <&3
		read -r -u 3; echo "end $?"`
	inEachMode(t, func(t *testing.T, flags []string) {
		got := runShell(t, append(flags, "-c", script, "bysh", shoutingServer(t))...)
		if want := (outcome{stdout: "BUILTIN\nSUBSHELL\ntimeout 142\nPROGRAM\nend 1\n"}); got != want {
			t.Errorf("got %+v, want %+v", got, want)
		}
	})
}

func TestUDPRedirection(t *testing.T) {
	server, err := net.ListenPacket("udp4", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer server.Close()
	go func() {
		packet := make([]byte, 100)
		if n, from, err := server.ReadFrom(packet); err == nil {
			server.WriteTo(append([]byte("got "), packet[:n]...), from)
		}
	}()
	port := fmt.Sprint(server.LocalAddr().(*net.UDPAddr).Port)
	got := runShell(t, "-c", `exec 3<>/dev/udp/127.0.0.1/$1; echo ping >&3; head -n 1 <&3`, "bysh", port)
	if got != (outcome{stdout: "got ping\n"}) {
		t.Errorf("got %+v", got)
	}
}

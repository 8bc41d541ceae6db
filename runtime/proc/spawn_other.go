//go:build !(linux && (amd64 || arm64))

package proc

import (
	"strconv"
	"syscall"

	"golang.org/x/sys/unix"

	"bysh/runtime/fd"
)

func (p *Plan) spawn() (int, error) {
	mappings, err := p.Files.Export(nil)
	if err != nil {
		return 0, err
	}
	attr := syscall.ProcAttr{
		Env: p.Env.Entries(),
		Sys: &syscall.SysProcAttr{Setpgid: p.Group != 0, Pgid: max(p.Group, 0)},
	}
	if p.Group != 0 && p.Terminal != nil {
		attr.Sys.Foreground, attr.Sys.Ctty = true, p.Terminal.fd
	}
	if p.Dir != nil {
		if attr.Dir, err = p.Dir.Path(); err != nil {
			return 0, err
		}
	}
	for _, m := range mappings {
		for len(attr.Files) < m.Number {
			attr.Files = append(attr.Files, ^uintptr(0))
		}
		attr.Files = append(attr.Files, uintptr(m.Kernel))
	}
	setup := p.setupScript()
	if setup == "" {
		return syscall.ForkExec(p.Path, p.Args, &attr)
	}
	if err := p.checkProgram(); err != nil {
		return 0, err
	}
	args := append([]string{"sh", "-c", setup + `exec "$0" "$@"`, p.Path}, p.Args[min(1, len(p.Args)):]...)
	return syscall.ForkExec("/bin/sh", args, &attr)
}

// setupScript has /bin/sh do the parts of the plan that ForkExec cannot. The
// price is that the program gets its path as its name.
func (p *Plan) setupScript() (script string) {
	if p.Umask != fd.InheritedUmask && p.Umask != fd.Umask(fd.InheritedUmask) {
		script += "umask " + strconv.FormatInt(int64(p.Umask), 8) + ";"
	}
	for sig := range (p.Ignored &^ IgnoredOnEntry()).All {
		script += "trap '' " + strconv.Itoa(int(sig)) + ";"
	}
	for _, limit := range p.Limits {
		flag, unit := "", uint64(1)
		switch limit.Resource {
		case unix.RLIMIT_CORE:
			flag, unit = "c", 512
		case unix.RLIMIT_FSIZE:
			flag, unit = "f", 512
		case unix.RLIMIT_DATA:
			flag, unit = "d", 1024
		case unix.RLIMIT_STACK:
			flag, unit = "s", 1024
		case unix.RLIMIT_AS:
			flag, unit = "v", 1024
		case unix.RLIMIT_CPU:
			flag = "t"
		case unix.RLIMIT_NOFILE:
			flag = "n"
		default:
			continue
		}
		script += "ulimit -" + flag + " " + limitText(limit.Hard, unit) + ";"
		script += "ulimit -S -" + flag + " " + limitText(limit.Soft, unit) + ";"
	}
	return script
}

func limitText(value, unit uint64) string {
	if value == Unlimited {
		return "unlimited"
	}
	return strconv.FormatUint(value/unit, 10)
}

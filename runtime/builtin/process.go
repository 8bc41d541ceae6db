package builtin

import (
	"strconv"
	"strings"
	"time"

	"bysh/runtime"
	"bysh/runtime/fd"
	"bysh/runtime/proc"
)

func exec(sh *runtime.Shell, args []string) int {
	var how runtime.ExecOptions
	var named, login bool
	opts := readOptions(sh, args, "cla:")
	for opts.next() {
		switch opts.letter {
		case 'c':
			how.EmptyEnvironment = true
		case 'l':
			login = true
		case 'a':
			how.Name, named = opts.value, true
		}
	}
	switch {
	case opts.failed:
		return misuse
	case len(opts.rest) == 0:
		sh.Host.KeepRedirections()
		return 0
	case sh.Is(runtime.Restricted):
		return sh.Fail("restricted")
	case !named:
		how.Name = opts.rest[0]
	}
	if login {
		how.Name = "-" + how.Name
	}
	return sh.Host.Exec(opts.rest, how)
}

func times(sh *runtime.Shell, args []string) int {
	if _, ok := operands(sh, args); !ok {
		return misuse
	}
	own, children := proc.CPUTimes()
	return printLine(sh, minutesAndSeconds(own.User)+" "+minutesAndSeconds(own.System)+"\n"+
		minutesAndSeconds(children.User)+" "+minutesAndSeconds(children.System))
}

func minutesAndSeconds(d time.Duration) string {
	ms := int(d.Round(time.Millisecond).Milliseconds())
	return strconv.Itoa(ms/60000) + "m" + strconv.Itoa(ms/1000%60) + "." + strconv.Itoa(1000 + ms%1000)[1:] + "s"
}

func umask(sh *runtime.Shell, args []string) int {
	var symbolic, reusable bool
	opts := readOptions(sh, args, "Sp")
	for opts.next() {
		symbolic, reusable = symbolic || opts.letter == 'S', reusable || opts.letter == 'p'
	}
	if opts.failed {
		return misuse
	}
	if len(opts.rest) > 0 {
		mask, ok := parseUmask(sh, opts.rest[0])
		if !ok {
			return 1
		}
		if sh.Umask, reusable = mask, false; !symbolic {
			return 0
		}
	}
	mask := fd.Umask(sh.Umask)
	prefix, shown := "umask ", "0"+strconv.FormatInt(int64(0o1000|mask), 8)[1:]
	if symbolic {
		prefix, shown = "umask -S ", "u="+permissionLetters(^mask>>6)+",g="+permissionLetters(^mask>>3)+",o="+permissionLetters(^mask)
	}
	if reusable {
		shown = prefix + shown
	}
	return printLine(sh, shown)
}

func permissionLetters(bits int) string {
	return [...]string{"", "x", "w", "wx", "r", "rx", "rw", "rwx"}[bits&7]
}

// parseUmask reads an octal mask, or clauses such as "u=rwx,go-w" that change the present one.
func parseUmask(sh *runtime.Shell, mode string) (mask int, ok bool) {
	if startsWithDigit(mode) {
		n, err := strconv.ParseUint(mode, 8, 12)
		if err != nil {
			sh.Fail(mode, "octal number out of range")
		}
		return int(n) & 0o777, err == nil
	}
	allowed := ^fd.Umask(sh.Umask)
	for rest := mode + "\x00"; ; rest = rest[1:] {
		who, bits := 0, 0
		for ; strings.IndexByte("ugoa", rest[0]) >= 0; rest = rest[1:] {
			who |= [...]int{0o700, 0o070, 0o007, 0o777}[strings.IndexByte("ugoa", rest[0])]
		}
		if who == 0 {
			who = 0o777
		}
		operator := rest[0]
		if strings.IndexByte("+-=", operator) < 0 {
			sh.Fail("`"+rest[:1]+"'", "invalid symbolic mode operator")
			return 0, false
		}
		for rest = rest[1:]; strings.IndexByte("xwr", rest[0]) >= 0; rest = rest[1:] {
			bits |= 0o111 << strings.IndexByte("xwr", rest[0]) & who
		}
		switch operator {
		case '+':
			allowed |= bits
		case '-':
			allowed &^= bits
		default:
			allowed = allowed&^who | bits
		}
		if len(rest) == 1 {
			return ^allowed & 0o777, true
		}
		if rest[0] != ',' {
			sh.Fail("`"+rest[:1]+"'", "invalid symbolic mode character")
			return 0, false
		}
	}
}

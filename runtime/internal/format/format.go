package format

import (
	"bytes"
	"cmp"
	"slices"
	"time"

	"bysh/runtime/internal/zone"
	"bysh/runtime/text"
)

// Env is what printing needs from the shell. Any of the functions but Print may be nil.
type Env struct {
	Locale     text.Locale
	Zone       func() zone.Setting
	ShellStart int64 // in seconds since 1970
	Warn       func(message string)
	Store      func(name string, count int) // assigns for %n
	// LineBuffered has the lines that are complete before a warning go to Print, and not to the result of Append.
	LineBuffered bool
	Print        func(lines []byte) (ok bool)
}

// A printer is one call of Append.
type printer struct {
	*Env
	args    []string
	output  []byte // up to the conversion in hand
	printed int    // how much of it has gone to Print
	failed  bool
	stopped bool
}

// Append appends the formatted arguments, using the format again until they run out.
// If ok is false, printf's status is 1, but out is still to be written.
func (f *Format) Append(dst []byte, args []string, env *Env) (out []byte, ok bool) {
	p := printer{Env: env, args: args}
	for {
		passStart := len(dst)
		for i := range f.items {
			it := &f.items[i]
			if len(it.literal) == 1 {
				dst = append(dst, it.literal[0])
			} else if it.literal != "" {
				dst = append(dst, it.literal...)
			}
			switch {
			case it.verb == verbNone:
			case it.plain && it.verb == 's':
				dst = append(dst, p.next()...)
			case it.plain && it.verb == 'd' && len(p.args) > 0 && isCanonical(p.args[0]):
				dst = append(dst, p.next()...)
			default:
				if dst = p.convert(dst, f, it, passStart); p.stopped {
					return dst[p.printed:], !p.failed
				}
			}
		}
		if len(p.args) == 0 || len(p.args) == len(args) {
			return dst[p.printed:], !p.failed
		}
	}
}

// next takes the next argument. Missing ones are empty.
func (p *printer) next() string {
	if len(p.args) == 0 {
		return ""
	}
	arg := p.args[0]
	p.args = p.args[1:]
	return arg
}

func (p *printer) warn(message string) {
	if p.LineBuffered {
		p.printLines()
	}
	if p.Warn != nil {
		p.Warn(message)
	}
}

func (p *printer) printLines() {
	waiting := p.output[p.printed:]
	lines := waiting[:bytes.LastIndexByte(waiting, '\n')+1]
	p.printed += len(lines)
	if !p.Print(lines) {
		p.failed = true
	}
}

func (p *printer) abort(message string) {
	p.warn(message)
	p.failed, p.stopped = true, true
}

func (p *printer) convert(dst []byte, f *Format, it *item, passStart int) []byte {
	p.output = dst
	if it.verb == verbWarn {
		p.warn(it.detail)
		return dst
	}
	s := p.resolve(it.spec)
	if p.stopped {
		return dst
	}
	start := len(dst)
	switch it.verb {
	case verbFail:
		p.abort(it.detail)
		return dst
	case 'd', 'i', 'o', 'u', 'x', 'X':
		return p.appendInteger(dst, it.verb, &s)
	case 'e', 'E', 'f', 'F', 'g', 'G', 'a', 'A':
		return p.appendFloat(dst, it.verb, &s)
	case 'n':
		p.store(p.next(), len(dst)-passStart)
		return dst
	case 's':
		dst = append(dst, s.truncate(p.next())...)
	case 'c':
		if arg := p.next(); arg != "" {
			return s.pad(append(dst, arg[0]), start)
		}
		return s.pad(append(dst, 0), start)
	case 'S':
		return s.appendCharacters(dst, p.next(), p.Locale)
	case 'C':
		s.precision = 1
		return s.appendCharacters(dst, cmp.Or(p.next(), "\x00"), p.Locale)
	case 'b':
		arg := p.next()
		checkEscapes(arg, func(_ int, message string) { p.warn(message) })
		if dst, p.stopped = p.Locale.AppendUnescaped(dst, arg, text.PrintfArgEscapes); p.stopped {
			p.failed = false // bash forgets earlier bad numbers at \c
		}
	case 'q':
		dst = append(dst, s.quote(p.next(), p.Locale)...)
	case 'Q':
		return s.pad(append(dst, s.quote(s.truncate(p.next()), p.Locale)...), start)
	case 'T':
		dst = text.AppendTime(dst, it.detail, p.nextTime().In(f.loadZone(p.Env)))
	}
	if s.precision >= 0 && len(dst)-start > s.precision {
		dst = dst[:start+s.precision]
	}
	return s.pad(dst, start)
}

// resolve takes the arguments that stars ask for, and checks the limits.
func (p *printer) resolve(s spec) spec {
	if s.widthFromArg {
		width := p.nextSize()
		s.width, s.left = max(width, -width), s.left || width < 0
	}
	if s.precisionFromArg {
		s.precision = p.nextSize()
	}
	if s.width > maxWidth {
		p.abort("field width is over the limit of 100000000")
	} else if s.precision > maxWidth {
		p.abort("precision is over the limit of 100000000")
	}
	s.grouped = s.grouped && p.Locale.Collates // the C locales have no thousands separator
	return s
}

func (p *printer) nextSize() int {
	return int(max(min(int64(p.nextInteger(true)), maxWidth+1), -maxWidth-1))
}

func (p *printer) store(name string, count int) {
	switch {
	case name == "":
	case !text.IsName(name):
		p.abort("`" + name + "': not a valid identifier")
	case p.Store != nil:
		p.Store(name, count)
	}
}

func (s *spec) truncate(arg string) string {
	if s.precision >= 0 && s.precision < len(arg) {
		return arg[:s.precision]
	}
	return arg
}

// quote is %q, or with the # flag its form in single quotes.
func (s *spec) quote(arg string, l text.Locale) string {
	if s.alternate {
		return l.QuoteSingle(arg)
	}
	return l.QuoteBackslash(arg)
}

// appendCharacters is %ls, whose precision and width count characters.
func (s spec) appendCharacters(dst []byte, arg string, l text.Locale) []byte {
	size, count := 0, 0
	for size < len(arg) && count != s.precision {
		size += l.CharSize(arg[size:])
		count++
	}
	s.width += size - count
	return s.pad(append(dst, arg[:size]...), len(dst))
}

// pad widens the field dst[start:] with spaces. Widths count bytes, as in bash.
func (s *spec) pad(dst []byte, start int) []byte {
	missing := s.width - (len(dst) - start)
	if s.left {
		start = len(dst)
	}
	return insert(dst, start, ' ', missing)
}

// insert puts count copies of c at dst[at].
func insert(dst []byte, at int, c byte, count int) []byte {
	if count <= 0 {
		return dst
	}
	dst = slices.Grow(dst, count)[:len(dst)+count]
	copy(dst[at+count:], dst[at:])
	gap := dst[at : at+count]
	for i := range gap {
		gap[i] = c
	}
	return dst
}

// nextTime takes the argument of %(…)T, where -1 or none is now and -2 is the shell's start.
func (p *printer) nextTime() time.Time {
	if len(p.args) == 0 {
		return time.Now()
	}
	const farthest = 67768036191676799 // the year no longer fits the C library's int, and bash prints 1970
	switch seconds := int64(p.nextInteger(true)); {
	case seconds == -1:
		return time.Now()
	case seconds == -2:
		return time.Unix(p.ShellStart, 0)
	case seconds > farthest || seconds < -farthest:
		return time.Unix(0, 0)
	default:
		return time.Unix(seconds, 0)
	}
}

type loadedZone struct {
	setting  zone.Setting
	location *time.Location
}

func (f *Format) loadZone(env *Env) *time.Location {
	var setting zone.Setting
	if env.Zone != nil {
		setting = env.Zone()
	}
	loaded := f.zone.Load()
	if loaded == nil || loaded.setting != setting {
		loaded = &loadedZone{setting, setting.Load()}
		f.zone.Store(loaded)
	}
	return loaded.location
}

package builtin

import "bysh/runtime"

// shoptCall is the options of one call of shopt.
type shoptCall struct {
	sh         *runtime.Shell
	state      optionState // -s or -u
	ofSet      bool        // -o
	asCommands bool        // -p
	quiet      bool        // -q
}

func shopt(sh *runtime.Shell, args []string) int {
	call := shoptCall{sh: sh}
	opts := readOptions(sh, args, "psuoq")
	for opts.next() {
		switch opts.letter {
		case 's':
			call.state |= onlyOn
		case 'u':
			call.state |= onlyOff
		case 'o':
			call.ofSet = true
		case 'p':
			call.asCommands = true
		case 'q':
			call.quiet = true
		}
	}
	switch {
	case opts.failed:
		return misuse
	case call.state == onlyOn|onlyOff:
		return sh.Fail("cannot set and unset shell options simultaneously")
	case len(opts.rest) == 0:
		return call.print(call.listing())
	}
	status := 0
	for _, name := range opts.rest {
		if call.ofSet {
			status |= call.setOption(name)
		} else {
			status |= call.shellOption(name)
		}
	}
	return status
}

func (c *shoptCall) print(out []byte) int {
	if c.quiet {
		return 0
	}
	return c.sh.Print(out)
}

func (c *shoptCall) listing() (out []byte) {
	if c.ofSet {
		return appendSetOptions(nil, c.sh, c.asCommands, c.state)
	}
	for name, option := range runtime.AllShopts {
		if on := c.sh.Has(option); c.state.admits(on) && isListed(c.sh, option) {
			out = c.appendShopt(out, name, on)
		}
	}
	return out
}

// isListed hides the options that bash 5.2 lacks, until a script has changed them.
func isListed(sh *runtime.Shell, option runtime.Shopts) bool {
	onByDefault := option == runtime.InlineUtilities
	return option&runtime.OwnShopts == 0 || sh.Has(option) != onByDefault
}

func (c *shoptCall) appendShopt(out []byte, name string, on bool) []byte {
	switch {
	case !c.asCommands:
		return appendOptionRow(out, name, on)
	case on:
		return append(out, "shopt -s "+name+"\n"...)
	}
	return append(out, "shopt -u "+name+"\n"...)
}

// shellOption changes or shows one of shopt's own options.
func (c *shoptCall) shellOption(name string) int {
	switch option := runtime.ShoptNamed(name); {
	case option == 0:
		return c.sh.Fail(name, "invalid shell option name")
	case c.state == anyState:
		on := c.sh.Has(option) || option == runtime.ArrayExpandOnce && c.sh.Has(runtime.AssocExpandOnce)
		return c.print(c.appendShopt(nil, name, on)) | statusOf(on)
	case option != runtime.LoginShell && option != runtime.RestrictedShell: // these two only tell
		c.sh.SetShopt(option, c.state == onlyOn)
	}
	return 0
}

// setOption changes or shows one of the options of set.
func (c *shoptCall) setOption(name string) int {
	switch option := runtime.OptionNamed(name); {
	case option == 0:
		c.sh.Fail(name, "invalid option name")
		return statusOf(c.state != anyState) // bash lets a change to an unknown one pass
	case c.state == anyState:
		return c.print(appendSetOption(nil, name, c.sh.Is(option), c.asCommands)) | statusOf(c.sh.Is(option))
	default:
		changeOption(c.sh, option, c.state == onlyOn)
		return 0
	}
}

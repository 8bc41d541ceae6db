package vm

import (
	"strconv"
	"strings"

	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/vars"
)

// beginLoop returns the address to go on from, which is past the loop if that cannot run.
func (m *Machine) beginLoop(loop *bytecode.Loop, next int32) int32 {
	if loop.Variable != "" {
		m.dropFields()
		m.sh.Error("`"+loop.Variable+"'", "not a valid identifier")
		m.sh.Status = m.fatalInPosix(1)
		return loop.Break
	}
	if loop.Sequence != nil && !m.sh.Is(runtime.BraceExpand) {
		m.push(loop.Sequence.Value)
	}
	m.hold(loopBlock).loop = loop
	m.sh.Loops++
	return next
}

func (m *Machine) endLoop() {
	top := len(m.blocks) - 1
	m.sh.Status = m.blocks[top].status
	if m.closeBlocks(top); len(m.connections) > 0 {
		m.closeConnections(top)
	}
}

// nextField assigns the next of a for loop's fields, and reports whether there was one.
func (m *Machine) nextField(slot vars.Slot) bool {
	b := &m.blocks[len(m.blocks)-1]
	value := m.upcoming(b)
	if !value.IsSet() {
		return false
	}
	if b.next++; slot == vars.LastArgument {
		m.sh.LastArg = value
	}
	if v := m.sh.Vars.At(slot); v.Attrs&vars.Nameref != 0 { // the loop points the nameref at each name in turn
		if _, _, ok := runtime.SplitSubscript(value.String()); !ok {
			m.sh.Error("`"+value.String()+"'", "not a valid identifier")
			return m.failLoop()
		}
		v.Store(value)
	} else if !m.sh.Assign(slot, value) {
		return m.failLoop()
	}
	return true
}

// failLoop ends a loop whose variable cannot be assigned.
func (m *Machine) failLoop() bool {
	if m.sh.Is(runtime.Posix) && !m.sh.Is(runtime.Interactive) || m.sh.Is(runtime.ErrExit) && m.tolerant == 0 {
		m.sh.BadExpansion()
	}
	m.blocks[len(m.blocks)-1].status = 1
	return false
}

// upcoming returns a loop's next field, or no value at the end.
func (m *Machine) upcoming(b *block) vars.Value {
	if at := b.number + int(b.next); at < m.base {
		return m.x.Fields[at]
	}
	if sequence := b.loop.Sequence; sequence != nil && b.number == m.base {
		for ; b.next < sequence.Braces.Count(); b.next++ {
			if value := m.x.BraceResult(sequence.Braces, b.next); !value.IsEmpty() {
				return value
			}
		}
	}
	return vars.Value{}
}

// choose asks for one of a select loop's fields, and reports whether there was an answer.
func (m *Machine) choose(slot vars.Slot) bool {
	sh, b := &m.sh, &m.blocks[len(m.blocks)-1]
	choices := m.x.Fields[b.number:m.base]
	if len(choices) == 0 {
		return false
	}
	showMenu := b.next == 0 || sh.Get(vars.REPLY).IsEmpty()
	b.next++
	for ; ; showMenu = true {
		if showMenu {
			sh.Warn(m.menu(vars.Strings(choices)))
		}
		prompt := "#? "
		if ps3 := sh.Lookup("PS3"); ps3.IsSet() {
			prompt = ps3.String()
		}
		sh.Warn(prompt)
		if m.runCommand([]string{"read"}, runtime.Builtins) != 0 {
			sh.Print([]byte("\n"))
			m.blocks[len(m.blocks)-1].status = 1
			return false
		}
		if reply := sh.Get(vars.REPLY).String(); reply != "" {
			if n, err := strconv.Atoi(strings.TrimSpace(reply)); err == nil && 1 <= n && n <= len(choices) {
				return sh.Assign(slot, choices[n-1])
			}
			return sh.Assign(slot, vars.Str(""))
		}
	}
}

// menu lays out the choices in columns, as bash does.
func (m *Machine) menu(choices []string) string {
	const tab = 8
	screen, _ := m.sh.Lookup("COLUMNS").Number()
	if screen <= 0 {
		screen = 80
	}
	digits, width := len(strconv.Itoa(len(choices))), 0
	for _, choice := range choices {
		width = max(width, digits+len(") ")+m.sh.Locale.Length(choice)+2)
	}
	columns := max(1, int(screen)/width)
	rows := (len(choices) + columns - 1) / columns
	if rows == 1 {
		rows = len(choices)
	}
	var out strings.Builder
	for row := range rows {
		for i, left, size := row, 0, len(strconv.Itoa(rows)); ; i, left, size = i+rows, left+width, digits {
			number := strconv.Itoa(i + 1)
			entry := strings.Repeat(" ", max(0, size-len(number))) + number + ") " + choices[i]
			if out.WriteString(entry); i+rows >= len(choices) {
				break
			}
			for at := left + m.sh.Locale.Length(entry); at < left+width; {
				if (left+width)/tab > at/tab {
					out.WriteByte('\t')
					at += tab - at%tab
				} else {
					out.WriteByte(' ')
					at++
				}
			}
		}
		out.WriteByte('\n')
	}
	return out.String()
}

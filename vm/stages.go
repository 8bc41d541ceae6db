package vm

// Some dialects look at a pipeline's commands before they start it. Their words are all constant.

import (
	"syscall"

	"golang.org/x/sys/unix"

	"bysh/compile/bytecode"
	"bysh/runtime/builtin"
)

// stageName returns the name of the command whose code starts at the address.
func (m *Machine) stageName(pc int32) string {
	if in := m.code.Instrs[pc]; in.Op == bytecode.PUSHWORD {
		return m.code.Words[in.A].Value.String()
	}
	return ""
}

// refusesJob looks up every stage from the one at the address on. If one cannot run, it says why, sets $?,
// and returns the address after the whole job. Otherwise it returns 0.
func (m *Machine) refusesJob(pc int32) (after int32) {
	status := 0
	for after = pc - 1; m.code.Instrs[after].Op == bytecode.FORK; {
		if name := m.stageName(after + 1); status == 0 && name != "" && builtin.Lookup(&m.sh, name) == nil {
			status = m.checkProgram(name)
		}
		if after = m.code.Instrs[after].B; m.code.Instrs[after].Op == bytecode.PIPE {
			after++
		}
	}
	if status == 0 {
		return 0
	}
	m.abandonJob()
	m.sh.SetStatus(status)
	return after + 1
}

func (m *Machine) checkProgram(name string) int {
	sh := &m.sh
	switch path := sh.FindProgram(name); {
	case path == "":
		return m.notFound([]string{name})
	case sh.IsDirectory(path):
		return m.cannotRun(name, syscall.EACCES)
	default:
		if err := sh.Dir.Access(path, unix.X_OK, nil); err != nil {
			return m.cannotRun(name, err)
		}
	}
	return 0
}

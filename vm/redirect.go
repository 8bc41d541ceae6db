package vm

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"

	"bysh/ast"
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/expand"
	"bysh/runtime/fd"
	"bysh/runtime/text"
	"bysh/runtime/vars"
)

// redirectError is a failed redirection.
type redirectError struct {
	subject string
	cause   error
}

type problem string

func (p problem) Error() string { return string(p) }

const (
	errAmbiguous  = problem("ambiguous redirect")
	errClobber    = problem("cannot overwrite existing file")
	errRestricted = problem("restricted: cannot redirect output")
	errDeclined   = problem("")
)

// redirect opens one block. On failure it ends the command instead, and returns false.
func (m *Machine) redirect(r *bytecode.Redirection, in *bytecode.Instr) bool {
	sh := &m.sh
	if in.Flags&bytecode.Leads != 0 && (sh.Is(runtime.XTrace) || m.launch != nil) && !m.prepare() {
		return false
	}
	connections := len(m.connections)
	var failure *redirectError
	target, status := m.expandTarget(r, in.Flags)
	if status == 0 {
		failure, status = m.applyRedirection(r, target), 1
	} else {
		failure = &redirectError{cause: errReported}
	}
	m.closeConnectionsFrom(connections)
	if failure == nil {
		if in.Flags&bytecode.Leads != 0 {
			m.blocks[len(m.blocks)-1].status = r.Earlier + 1
		}
		return true
	}
	if failure.cause == errDeclined {
		m.decline()
		return false
	}
	if sh.Unwinding() {
		return false
	}
	var unknown *fd.NameError
	if errors.As(failure.cause, &unknown) {
		sh.Error(unknown.Error())
		failure.cause = syscall.EINVAL
	}
	if failure.cause != errReported {
		sh.Error(failure.subject, text.Errno(failure.cause))
		status = sh.StatusOf(failure.cause, status)
	}
	if sh.Is(runtime.Posix) && !sh.Is(runtime.Interactive) && m.namesSpecialBuiltin() {
		sh.ExitWith(1)
	}
	m.closeBlocks(len(m.blocks) - r.Earlier)
	m.dropFields()
	m.substituted, sh.Lists = 0, nil
	m.conclude(status, in)
	return false
}

func (m *Machine) namesSpecialBuiltin() bool {
	if len(m.fields()) == 0 {
		return false
	}
	_, b := m.resolve(-1, m.fields()[0])
	return b != nil && b.Special
}

// redirectsChild reports whether bash would make the redirection after it has forked.
func (m *Machine) redirectsChild(r *bytecode.Redirection) bool {
	if len(m.fields()) == 0 {
		return r.OfSubshell
	}
	f, b := m.resolve(-1, m.fields()[0])
	return f == nil && b == nil
}

// expandTarget is redirectionTarget, but for a program or a subshell what the word assigns is lost,
// and an error in it fails only that command.
func (m *Machine) expandTarget(r *bytecode.Redirection, flags bytecode.Flags) (target vars.Value, status int) {
	sh := &m.sh
	mayFail := r.Acts || sh.Is(runtime.NoUnset) && r.Word.Shape != expand.Constant || r.Word.Globs && sh.Has(runtime.FailGlob)
	if !mayFail || m.launch != nil || !m.redirectsChild(r) ||
		slices.ContainsFunc(r.Word.Parts, func(part expand.Part) bool { return part.Kind == expand.Process }) {
		return m.redirectionTarget(r, flags), 0
	}
	if flags&bytecode.Temporary != 0 {
		sh.Vars.SwapTemporaries()
		defer sh.Vars.SwapTemporaries()
	}
	child := m.enter(bytecode.Parentheses)
	child.sh.Level, child.code, child.pc = sh.Level, m.code, m.pc
	child.Protect(func() { target = child.redirectionTarget(r, 0) })
	status = child.sh.Unwind.Count
	child.end()
	m.retire(child)
	return target, status
}

// redirectionTarget expands the word. It returns no value if that does not give exactly one field.
func (m *Machine) redirectionTarget(r *bytecode.Redirection, flags bytecode.Flags) (target vars.Value) {
	if flags&bytecode.Temporary != 0 {
		m.sh.Vars.SwapTemporaries()
		defer m.sh.Vars.SwapTemporaries()
	}
	if r.Op >= ast.HereDoc {
		return m.x.Value(r.Word)
	}
	if m.sh.Dialect.WholeTargets && m.sh.Is(runtime.Interactive) {
		return m.x.OneName(r.Word)
	}
	if (m.sh.Is(runtime.Posix) || m.sh.Dialect.WholeTargets) && !m.sh.Is(runtime.Interactive) && r.Word.Braces == nil { // neither split nor globbed
		if target = m.x.Value(r.Word); target.IsEmpty() && r.Word.Shape == expand.AnyFields {
			return vars.Value{}
		}
		return target
	}
	height := len(m.x.Fields)
	if m.x.ExpandAll(r.Word); len(m.x.Fields) == height+1 {
		target = m.x.Fields[height]
	}
	m.x.Fields = m.x.Fields[:height]
	return target
}

func (m *Machine) applyRedirection(r *bytecode.Redirection, value vars.Value) *redirectError {
	if !value.IsSet() {
		return &redirectError{r.Word.Source, errAmbiguous}
	}
	target, op := m.sh.Arena.Format(value), r.Op
	switch op {
	case ast.HereDoc, ast.HereDocStrip:
		return m.install(r, fd.Text(target))
	case ast.HereString:
		return m.install(r, fd.Text(target+"\n"))
	case ast.DupInput, ast.DupOutput:
		if number := strings.TrimSuffix(target, "-"); target == "" {
			return &redirectError{r.Word.Source, syscall.EBADF}
		} else if strings.Trim(number, "0123456789") == "" {
			return m.duplicate(r, number, len(number) < len(target))
		}
		if op == ast.DupInput || r.Fd != 1 || r.Variable != "" {
			return &redirectError{target, errAmbiguous}
		}
		op = ast.WriteBoth
	}
	file, err := m.openTarget(target, op)
	if err != nil {
		return &redirectError{target, err}
	}
	if failure := m.install(r, file); failure != nil || op != ast.WriteBoth && op != ast.AppendBoth {
		return failure
	}
	b := &m.blocks[len(m.blocks)-1]
	b.kind, b.second = redirectBothBlock, m.sh.Files.Swap(2, file.Retain())
	return nil
}

func (m *Machine) openTarget(path string, op ast.RedirectOp) (*fd.File, error) {
	sh := &m.sh
	var st unix.Stat_t
	if m.launch != nil && path != "/dev/null" && (strings.HasPrefix(path, "/dev/tcp/") ||
		sh.Dir.Stat(path, &st, &sh.Files) == nil && st.Mode&unix.S_IFMT == unix.S_IFIFO) {
		return nil, errDeclined // opening it may block
	}
	if op != ast.ReadFrom && sh.Is(runtime.Restricted) {
		return nil, errRestricted
	}
	flags := unix.O_WRONLY | unix.O_CREAT | unix.O_TRUNC
	switch op {
	case ast.ReadFrom:
		flags = unix.O_RDONLY
	case ast.ReadWrite:
		flags = unix.O_RDWR | unix.O_CREAT
	case ast.AppendTo, ast.AppendBoth:
		flags = unix.O_WRONLY | unix.O_CREAT | unix.O_APPEND
	case ast.WriteTo, ast.WriteBoth:
		if sh.Is(runtime.NoClobber) {
			return m.openUnclobbered(path)
		}
	}
	return sh.Open(path, flags)
}

func (m *Machine) openUnclobbered(path string) (*fd.File, error) {
	var st unix.Stat_t
	if m.sh.Dir.Stat(path, &st, &m.sh.Files) == nil && st.Mode&unix.S_IFMT != unix.S_IFREG {
		return m.sh.Open(path, unix.O_WRONLY)
	}
	file, err := m.sh.Open(path, unix.O_WRONLY|unix.O_CREAT|unix.O_EXCL)
	if err == syscall.EEXIST {
		err = errClobber
	}
	return file, err
}

// duplicate handles >&N, >&N- and >&-.
func (m *Machine) duplicate(r *bytecode.Redirection, number string, move bool) *redirectError {
	sh := &m.sh
	if number == "" && r.Variable != "" {
		place, _ := sh.LocateName(r.Variable)
		n, ok := sh.Load(place).Number()
		if !ok || n < 0 {
			return &redirectError{r.Variable, errAmbiguous}
		}
		return m.install(&bytecode.Redirection{Fd: int(n)}, nil)
	}
	if number == "" {
		return m.install(r, nil)
	}
	from, err := strconv.Atoi(number)
	if err == nil && from == r.Fd && r.Variable == "" {
		m.open(emptyBlock)
		return nil
	}
	if err != nil || sh.Files.Get(from) == nil {
		if r.Word.Shape != expand.Constant {
			number = r.Word.Source
		}
		return &redirectError{number, syscall.EBADF}
	}
	failure := m.install(r, sh.Files.Get(from).Retain())
	switch {
	case failure != nil || !move:
	case m.redirectsChild(r): // only the child loses the descriptor
		b := &m.blocks[len(m.blocks)-1]
		b.kind, b.next, b.second = moveBlock, int64(from), sh.Files.Swap(from, nil)
	default:
		sh.Files.Set(from, nil)
	}
	return failure
}

// install puts a file, whose reference it takes, on the redirection's descriptor.
func (m *Machine) install(r *bytecode.Redirection, file *fd.File) *redirectError {
	sh, number := &m.sh, r.Fd
	if r.Variable != "" {
		number = sh.Files.FreeFrom(10)
	}
	if number > 2 && file != nil {
		if limit, err := sh.Limits.Get(unix.RLIMIT_NOFILE); err == nil && uint64(number) >= limit.Soft {
			file.Release()
			return &redirectError{strconv.Itoa(number), syscall.EBADF}
		}
	}
	lasts := r.Variable != "" && !m.redirectsChild(r)
	if r.Variable != "" && (lasts || r.OfSubshell) {
		if place, ok := sh.LocateName(r.Variable); !ok || !sh.Put(place, vars.Int(int64(number)), runtime.Replace) {
			file.Release()
			return &redirectError{r.Variable, problem("cannot assign fd to variable")}
		}
	}
	b := m.open(redirectBlock)
	if b.number, b.file = number, sh.Files.Swap(number, file); lasts && !sh.Has(runtime.VarRedirClose) {
		b.kind = emptyBlock
	}
	return nil
}

// keepRedirections makes those of the running command permanent, for exec.
func (m *Machine) keepRedirections() {
	if m.code == nil || m.code.Instrs[m.pc].Flags&bytecode.Redirected == 0 {
		return
	}
	unwind := m.code.Instrs[m.pc+1]
	for i := len(m.blocks) - int(unwind.A); i < len(m.blocks); i++ {
		m.blocks[i].keepRedirection()
	}
}

// keepRedirection makes the block, if it is a redirection's, undo nothing.
func (b *block) keepRedirection() {
	if b.kind == redirectBlock || b.kind == redirectBothBlock || b.kind == moveBlock {
		b.file.Release()
		b.second.Release()
		*b = block{}
	}
}

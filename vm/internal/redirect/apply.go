package redirect

import (
	"strconv"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"

	"bysh/ast"
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/expand"
	"bysh/runtime/fd"
	"bysh/runtime/vars"
	"bysh/vm/internal/lookup"
)

// Apply makes a redirection whose word has been expanded. Unless it fails, the stack is one higher.
func (s *Stack) Apply(r *bytecode.Redirection, value vars.Value, command lookup.Command) *Error {
	if !value.IsSet() {
		return &Error{r.Word.Source, errAmbiguous}
	}
	target, op := s.sh.Arena.Format(value), r.Op
	switch op {
	case ast.HereDoc, ast.HereDocStrip:
		return s.install(r, fd.Text(target), command)
	case ast.HereString:
		return s.install(r, fd.Text(target+"\n"), command)
	case ast.DupInput, ast.DupOutput:
		number, moves := strings.CutSuffix(target, "-")
		switch {
		case target == "":
			return &Error{r.Word.Source, syscall.EBADF}
		case target == "-":
			return s.close(r, command)
		case strings.Trim(number, "0123456789") == "":
			return s.duplicate(r, number, moves, command)
		case op == ast.DupInput || r.Fd != 1 || r.Variable != "":
			return &Error{target, errAmbiguous}
		}
		op = ast.WriteBoth
	}
	if command.Direct && mayBlock(s.sh, target) {
		return &Error{target, errMayBlock}
	}
	file, err := open(s.sh, target, op)
	if err == errRestricted && r.Variable != "" {
		return &Error{r.Variable, err}
	}
	if err != nil {
		return &Error{target, err}
	}
	failure := s.install(r, file, command)
	if failure == nil && (op == ast.WriteBoth || op == ast.AppendBoth) {
		s.replace(2, file.Retain())
	}
	return failure
}

// mayBlock reports whether opening a path could wait for another process.
func mayBlock(sh *runtime.Shell, path string) bool {
	if path == "/dev/null" {
		return false
	}
	var st unix.Stat_t
	return strings.HasPrefix(path, "/dev/tcp/") || sh.Dir.Stat(path, &st, &sh.Files) == nil && st.Mode&unix.S_IFMT == unix.S_IFIFO
}

func open(sh *runtime.Shell, path string, op ast.RedirectOp) (*fd.File, error) {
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
			return openUnclobbered(sh, path)
		}
	}
	return sh.Open(path, flags)
}

func openUnclobbered(sh *runtime.Shell, path string) (*fd.File, error) {
	var st unix.Stat_t
	if sh.Dir.Stat(path, &st, &sh.Files) == nil && st.Mode&unix.S_IFMT != unix.S_IFREG {
		return sh.Open(path, unix.O_WRONLY)
	}
	file, err := sh.Open(path, unix.O_WRONLY|unix.O_CREAT|unix.O_EXCL)
	if err == syscall.EEXIST {
		err = errClobber
	}
	return file, err
}

// close is >&- and {name}>&-.
func (s *Stack) close(r *bytecode.Redirection, command lookup.Command) *Error {
	if r.Variable == "" {
		return s.install(r, nil, command)
	}
	place, _ := s.sh.LocateName(r.Variable)
	n, ok := s.sh.Load(place).Number()
	if !ok || n < 0 {
		return &Error{r.Variable, errAmbiguous}
	}
	return s.install(&bytecode.Redirection{Fd: int(n), OfSubshell: r.OfSubshell}, nil, command)
}

// duplicate is >&N and, with moves, >&N-.
func (s *Stack) duplicate(r *bytecode.Redirection, number string, moves bool, command lookup.Command) *Error {
	files := &s.sh.Files
	from, err := strconv.Atoi(number)
	if err == nil && from == r.Fd && r.Variable == "" {
		s.entries = append(s.entries, entry{})
		return nil
	}
	if err != nil || files.Get(from) == nil {
		if r.Word.Shape != expand.Constant {
			number = r.Word.Source
		}
		return &Error{number, syscall.EBADF}
	}
	failure := s.install(r, files.Get(from).Retain(), command)
	switch {
	case failure != nil || !moves:
	case s.isForChild(r, command.Fields): // only the child loses the descriptor
		s.replace(from, nil)
	default:
		s.noteClosed(from, files.Get(from))
		files.Set(from, nil)
		if s.sh.OwnsProcess {
			s.moved = append(s.moved, from)
		}
	}
	return failure
}

// noteClosed puts -1 in a coprocess's array, if the file that is leaving a number is an end of its pipes.
func (s *Stack) noteClosed(number int, file *fd.File) {
	sh := s.sh
	for _, end := range sh.Private {
		if end.Number != number || end.File != file {
			continue
		}
		place, ok := sh.LocateName(end.Array + "[" + strconv.Itoa(end.Index) + "]")
		if listed, _ := sh.Load(place).Number(); ok && listed == int64(number) { // a later one may have the name
			sh.Put(place, vars.Int(-1), runtime.Replace)
		}
	}
}

// install puts a file, whose reference it takes, on the redirection's descriptor.
func (s *Stack) install(r *bytecode.Redirection, file *fd.File, command lookup.Command) *Error {
	sh, number := s.sh, r.Fd
	if r.Variable != "" {
		number = sh.Files.FreeFrom(10)
	}
	if file != nil && isPastLimit(sh, number) {
		file.Release()
		return &Error{strconv.Itoa(number), syscall.EBADF}
	}
	lasts := r.Variable != "" && !s.isForChild(r, command.Fields)
	if lasts || r.Variable != "" && r.OfSubshell {
		assigned := assignNumber(sh, r.Variable, number)
		if !assigned {
			file.Release()
			return &Error{r.Variable, errVariable}
		}
	}
	if file == nil && len(sh.Private) > 0 && !s.isForChild(r, command.Fields) {
		s.noteClosed(number, sh.Files.Get(number))
	}
	s.entries = append(s.entries, entry{forChild: sh.OwnsProcess && s.isForChild(r, command.Fields)})
	s.replace(number, file)
	if lasts && !sh.Has(runtime.VarRedirClose) {
		s.Keep(1)
	}
	return nil
}

func isPastLimit(sh *runtime.Shell, number int) bool {
	if number <= 2 {
		return false
	}
	limit, err := sh.Limits.Get(unix.RLIMIT_NOFILE)
	return err == nil && uint64(number) >= limit.Soft
}

func assignNumber(sh *runtime.Shell, name string, number int) bool {
	place, ok := sh.LocateName(name)
	return ok && sh.Put(place, vars.Int(int64(number)), runtime.Replace)
}

package main

import (
	"slices"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"

	"bysh/runtime"
	"bysh/runtime/text"
	"bysh/vm"
)

// configure sets the options, and makes the variables.
func (inv *invocation) configure(m *vm.Machine) {
	sh := m.Shell()
	switch inv.source {
	case fromString:
		sh.Options |= runtime.CommandString
	case fromStdin:
		sh.Options |= runtime.ReadsStdin
	}
	if inv.asks(runtime.Interactive) ||
		inv.source == fromStdin && inv.inspection == "" && sh.Files.Get(0).IsTerminal() && sh.Files.Get(2).IsTerminal() {
		sh.Options |= runtime.Interactive | runtime.History | runtime.HistExpand | runtime.Monitor
		if sh.Shopts |= runtime.ExpandAliases; !inv.noEditing {
			sh.Options |= runtime.Emacs
		}
	}
	if inv.asks(runtime.Privileged) {
		sh.Options |= runtime.Privileged
	}
	if inv.login {
		sh.Shopts |= runtime.LoginShell
	}
	if inv.isRestricted() {
		sh.Shopts |= runtime.RestrictedShell
	}
	m.Start(syscall.Environ())
	if sh.ShowsLines, sh.DebugLevel = inv.showLines, inv.debugLevel; !sh.Dialect.NoOwnVariables {
		sh.DefineInvocation(inv.command)
	}
	if inv.asSh {
		sh.SetOption(runtime.Posix, true)
	}
	for _, s := range inv.settings {
		switch {
		case s.lists != nil:
			sh.Host.Run(s.lists, runtime.Builtins)
		case s.shopt != 0:
			sh.SetShopt(s.shopt, s.on)
		case s.option&(runtime.Interactive|runtime.Restricted) == 0:
			sh.SetOption(s.option, s.on)
		}
	}
}

// asks reports whether a flag turns the option on.
func (inv *invocation) asks(option runtime.Options) bool {
	return slices.ContainsFunc(inv.settings, func(s setting) bool { return s.option == option && s.on })
}

// systemRC is read before the user's rc file. It exists only where the system's bash is built to read it.
// It is a variable so that tests do not depend on the system's file.
var systemRC = "/etc/bash.bashrc"

// startupFiles names the files that a shell reads. Of each list, it reads the first that exists.
type startupFiles struct {
	system, profile, rc, logout []string
}

func (inv *invocation) startupFiles() startupFiles {
	files := startupFiles{
		system:  []string{"/etc/profile"},
		profile: []string{"~/.bysh_profile", "~/.bash_profile", "~/.bash_login", "~/.profile"},
		rc:      []string{"~/.byshrc", "~/.bashrc"},
		logout:  []string{"~/.bysh_logout", "~/.bash_logout"},
	}
	if inv.asSh {
		files.profile = []string{"~/.profile"}
	}
	if inv.rcFile != "" {
		files.rc = []string{inv.rcFile}
	}
	return files
}

// readStartupFiles ends by restricting a shell that is to be restricted, since those files set up its PATH.
func (inv *invocation) readStartupFiles(m *vm.Machine) {
	sh := m.Shell()
	if sh.Dialect.IsBash() {
		inv.readBashFiles(m)
	} else {
		inv.readDialectFile(m)
	}
	if inv.isRestricted() {
		sh.SetOption(runtime.Restricted, true)
	}
}

func (inv *invocation) isRestricted() bool { return inv.asRbash || inv.asks(runtime.Restricted) }

func (inv *invocation) readBashFiles(m *vm.Machine) {
	sh := m.Shell()
	trusted := !sh.Is(runtime.Privileged) && !sh.StartedSetuid
	if inv.login && !inv.noProfile && (inv.asSh || !sh.Is(runtime.Posix)) {
		if readFirst(m, inv.startupFiles().system...); trusted {
			readFirst(m, inv.startupFiles().profile...)
		}
	}
	if sh.Is(runtime.Interactive) && !sh.Is(runtime.Posix) && !inv.login && !inv.noRC && !sh.StartedSetuid {
		readFirst(m, systemRC)
		if trusted {
			readFirst(m, inv.startupFiles().rc...)
		}
		return
	}
	switch {
	case !trusted:
	case sh.Is(runtime.Interactive) && sh.Is(runtime.Posix):
		readNamedBy(m, "ENV")
	case sh.Is(runtime.Posix):
	case !sh.Is(runtime.Interactive):
		readNamedBy(m, "BASH_ENV")
	}
}

// readDialectFile reads the one start-up file of a teaching dialect, if it has one that can be read.
func (inv *invocation) readDialectFile(m *vm.Machine) {
	sh, file := m.Shell(), inv.rcFile
	if name, ok := strings.CutPrefix(sh.Dialect.StartupFile, "~"); ok && file == "" {
		file = sh.OriginalHome() + name
	}
	if file != "" && !inv.noRC && !sh.StartedSetuid && sh.Dir.Access(file, unix.R_OK, nil) == nil {
		readFirst(m, file)
	}
	if sh.Dialect.NoTypedComments && sh.Files.Get(0).IsTerminal() {
		sh.SetOption(runtime.Comments, false)
	}
}

// readLogoutFile runs when a login shell leaves by exit or logout, or at the end of its input on a terminal.
func (inv *invocation) readLogoutFile(m *vm.Machine) {
	sh := m.Shell()
	if end, status := sh.Unwind, sh.Status; inv.login && sh.Dialect.IsBash() && end.Signal == 0 && (sh.Unwinding() || sh.Is(runtime.Interactive)) {
		sh.Unwind = runtime.Unwind{}
		readFirst(m, inv.startupFiles().logout...)
		sh.Unwind, sh.Status = end, status
	}
}

// readNamedBy reads the file that a variable names, once expanded.
func readNamedBy(m *vm.Machine, variable string) {
	if name := m.Shell().Lookup(variable); !name.IsEmpty() {
		m.Protect(func() { readFirst(m, m.Shell().Host.ExpandText(name.String())) })
	}
}

// readFirst runs the first of the files that exists.
func readFirst(m *vm.Machine, paths ...string) {
	sh := m.Shell()
	for _, path := range paths {
		if strings.HasPrefix(path, "~/") {
			path = sh.ExpandTilde("") + path[1:]
		}
		content, err := sh.ReadFile(path)
		if err == syscall.ENOENT || err == syscall.ENOTDIR {
			continue
		}
		if err != nil {
			sh.Error(path, text.Errno(err))
		} else if !sh.Unwinding() {
			m.Protect(func() { sh.Status = sh.Host.Source(path, content, nil) })
		}
		if sh.Unwind.Kind != runtime.Exit {
			sh.Unwind = runtime.Unwind{}
		}
		return
	}
}

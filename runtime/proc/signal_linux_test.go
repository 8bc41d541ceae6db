package proc

import (
	"bufio"
	"os"
	"os/exec"
	"runtime"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"
	"golang.org/x/sys/unix"

	"bysh/runtime/fd"
)

func say(words ...string) { unix.Write(1, []byte(strings.Join(words, " ")+"\n")) }

func inherit(script string) *Plan {
	p, files := shell(script), fd.Inherited()
	p.Files = &files
	return p
}

func mustStart(p *Plan) *Process {
	process, err := p.Start()
	if err != nil {
		panic(err)
	}
	return process
}

var scenarios = map[string]func(){
	"idle": func() {
		Limit{Resource: unix.RLIMIT_CORE}.set()
		say("ready")
		time.Sleep(time.Minute)
	},
	"fault": func() {
		Catch(unix.SIGSEGV)
		defer func() { say(strconv.FormatBool(recover() != nil && !processInbox.Pending())) }()
		var p *Plan
		say(p.Path)
	},
	"die": func() {
		Catch(unix.SIGPIPE)
		r, w := fd.Pipe()
		w.Kernel()
		r.Release()
		say(w.WriteString("x").Error(), strconv.FormatBool(processInbox.Pending()))
		DieOf(unix.SIGPIPE)
	},
	"entry": func() {
		say(strconv.Itoa(int(IgnoredOnEntry() & SetOf(unix.SIGHUP, unix.SIGINT))))
		Kill(unix.Getpid(), unix.SIGHUP)
		mustStart(inherit("ulimit -n")).Wait()
	},
	"exec": func() {
		p := inherit("")
		p.Args[2] = rotated(p.Files) + "kill -USR1 $$; umask; pwd; ulimit -n"
		p.Files.Set(2, nil)
		p.Umask, p.Ignored = 0o071, SetOf(unix.SIGUSR1)
		p.Dir, _ = p.Dir.Change("/")
		p.Path = "/none"
		before, _ := os.Getwd()
		err := p.Exec()
		after, _ := unix.Getwd()
		say(err.Error(), strconv.FormatBool(before == after))
		p.Path = "/bin/sh"
		p.Limits, _ = p.Limits.With(Limit{Resource: unix.RLIMIT_NOFILE, Soft: 99, Hard: 99})
		p.Exec()
	},
	"orphans": func() {
		mustStart(inherit(`p=$(true & echo $!); while kill -0 $p 2>/dev/null; do sleep 0.01; done; echo reaped`)).Wait()
	},
	"terminal": func() {
		p := inherit("stty -echo; echo started; read x; echo got $x")
		terminal, err := TakeTerminal(p.Files.Get(0))
		if err != nil {
			panic(err)
		}
		p.Group, p.Terminal = NewGroup, terminal
		jobs, process := Jobs{Terminal: terminal}, mustStart(p)
		process.Text = "reader"
		j := &Job{Processes: []*Process{process}, Group: process.Pid}
		jobs.Foreground(j, Interrupt{})
		modes, _ := unix.IoctlGetTermios(0, getTermios)
		owner, _ := terminal.owner()
		notice := jobs.AppendNotices(nil, &Style{Interactive: true})
		say(string(notice) + strconv.FormatBool(modes.Lflag&unix.ECHO != 0 && owner == unix.Getpid()))
		status, _ := jobs.ContinueInForeground(j, Interrupt{})
		say("status", strconv.Itoa(status.ExitCode()), "jobs", strconv.Itoa(jobs.Len()))
	},
}

func scenario(t *testing.T, name string) *Plan {
	if testing.Short() {
		t.Skip("starts another process")
	}
	return again(t, "PROC_SCENARIO="+name)
}

func catch(t *testing.T, sig Signal) {
	if !signals.owned.Load() {
		t.Skip("a host's signals are its own")
	}
	Catch(sig)
	t.Cleanup(func() {
		Default(sig)
		processInbox.Remove(sig)
	})
}

func TestUntrappedSignalsKill(t *testing.T) {
	for _, sig := range []Signal{unix.SIGQUIT, unix.SIGABRT, unix.SIGSEGV, unix.SIGUSR1, unix.SIGPIPE, unix.SIGPROF, unix.SIGTERM} {
		p := scenario(t, "idle")
		r, w := fd.Pipe()
		p.Files.Set(1, w)
		process := start(t, p)
		r.ReadUntil(nil, '\n', 0, nil)
		r.Release()
		Kill(process.Pid, unix.SIGURG)
		Kill(process.Pid, sig)
		equal(t, process.Wait().Signal, sig)
	}
}

func TestFaultsStillPanic(t *testing.T) { equal(t, output(t, scenario(t, "fault")), "true\n") }

func TestBrokenPipe(t *testing.T) {
	text, status := run(t, scenario(t, "die"))
	equal(t, text, "broken pipe false\n")
	equal(t, status.Signal, unix.SIGPIPE)
}

func TestStateOnEntry(t *testing.T) {
	p := scenario(t, "entry")
	p.Ignored = SetOf(unix.SIGHUP)
	limit, _ := p.Limits.Get(unix.RLIMIT_NOFILE)
	limit.Soft = 123
	p.Limits, _ = p.Limits.With(limit)
	equal(t, output(t, p), "1\n123\n")
}

func TestExec(t *testing.T) {
	equal(t, output(t, scenario(t, "exec")), "no such file or directory true\n0120071\n/\n99\n")
}

func command(p *Plan) *exec.Cmd { return &exec.Cmd{Path: p.Path, Args: p.Args, Env: p.Env.Entries()} }

func TestProcessOneReapsOrphans(t *testing.T) {
	cmd := command(scenario(t, "orphans"))
	var out strings.Builder
	cmd.Stdout, cmd.SysProcAttr = &out, &syscall.SysProcAttr{Cloneflags: unix.CLONE_NEWPID}
	if os.Getenv("PROC_EMULATOR") != "" || cmd.Start() != nil {
		t.Skip("no pid namespace to be had")
	}
	check(t, cmd.Wait())
	equal(t, out.String(), "reaped\n")
}

func TestStopAndResumeOnATerminal(t *testing.T) {
	cmd := command(scenario(t, "terminal"))
	screen, err := pty.Start(cmd)
	check(t, err)
	defer screen.Close()
	lines := bufio.NewScanner(screen)
	expect := func(want string) {
		t.Helper()
		var seen []string
		for lines.Scan() {
			if seen = append(seen, lines.Text()); lines.Text() == want {
				return
			}
		}
		t.Fatalf("no %q in %q", want, seen)
	}
	expect("started")
	screen.WriteString("\x1a")
	expect("[1]+  Stopped                 reader")
	expect("true")
	screen.WriteString("hello\n")
	expect("got hello")
	expect("status 0 jobs 0")
	check(t, cmd.Wait())
}

func TestSignalIsPendingAtOnce(t *testing.T) {
	for _, sig := range []Signal{unix.SIGUSR1, unix.SIGURG, unix.SIGSEGV, unix.SIGPIPE} {
		catch(t, sig)
		runtime.GC() // preempts with SIGURG
		equal(t, processInbox.Take(), 0)
		check(t, Kill(unix.Getpid(), sig))
		equal(t, processInbox.Take(), sig)
	}
}

func TestSignalComesBeforeTheEndOfItsSender(t *testing.T) {
	catch(t, unix.SIGUSR1)
	if !askAllThreads() {
		t.Skip("with cgo, the shell cannot be sure")
	}
	for range 500 {
		start(t, shell("kill -USR1 $PPID")).Wait()
		equal(t, processInbox.Take(), unix.SIGUSR1)
	}
}

func TestSignalEndsWaitAndRead(t *testing.T) {
	catch(t, unix.SIGUSR1)
	r, w := fd.Pipe()
	defer r.Release()
	var jobs Jobs
	j := job(t, "kill -USR1 $PPID; read x; kill -USR1 $PPID; read x; exit 4", "", r)
	jobs.Background(j)
	_, err := jobs.Wait(j, Waiting{Interrupt: Interrupt{&processInbox, AllSignals}})
	equal(t, err, error(unix.EINTR))
	equal(t, processInbox.Take(), unix.SIGUSR1)
	w.WriteString("\n")
	silent, _ := fd.Pipe()
	_, err = silent.ReadUntil(nil, '\n', 0, &fd.Wait{Interrupt: &processInbox})
	equal(t, err, error(unix.EINTR))
	w.Release()
	status, _ := jobs.Wait(j, Waiting{})
	equal(t, status.Code, 4)
}

func TestStorm(t *testing.T) {
	catch(t, unix.SIGUSR1)
	catch(t, unix.SIGUSR2)
	process := start(t, shell(`i=0; while [ $((i+=1)) -le 10000 ]; do kill -USR1 $PPID; done; kill -USR2 $PPID`))
	silent, _ := fd.Pipe()
	for processInbox.Take() != unix.SIGUSR2 {
		_, err := silent.ReadUntil(nil, '\n', 0, &fd.Wait{Interrupt: &processInbox})
		equal(t, err, error(unix.EINTR))
	}
	equal(t, process.Wait(), Status{State: Done})
}

func TestSignalNames(t *testing.T) {
	for sig, name := range map[Signal]string{2: "INT", 6: "ABRT", 29: "IO", 34: "RTMIN", 49: "RTMIN+15", 50: "RTMAX-14", 64: "RTMAX"} {
		equal(t, SignalName(sig), name)
		parsed, _ := ParseSignal("sig" + strings.ToLower(name))
		equal(t, parsed, sig)
	}
	for _, text := range []string{"", "SIG", "65", "-1", "RTMIN+31", "EXIT"} {
		_, ok := ParseSignal(text)
		equal(t, ok, false)
	}
	for sig, text := range map[Signal]string{11: "Segmentation fault", 17: "Child exited", 24: "CPU time limit exceeded", 32: "Unknown signal 32", 35: "Real-time signal 1"} {
		equal(t, DescribeSignal(sig), text)
	}
}

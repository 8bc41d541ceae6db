package main

import (
	"encoding/json"
	"html"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// replayPage is the recording inside a page.
type replayPage struct {
	Status  int
	Notices []string
	Events  []struct {
		Type, Box, Role, Command, Op, Text, Source string
		Line                                       int
		Changes                                    [][2]*string
		Descriptors                                []struct {
			Number           int
			Kind, Name, File string
		}
	}
}

func readReplay(t *testing.T, page string) (recording replayPage) {
	t.Helper()
	_, rest, _ := strings.Cut(page, `id="recording">`)
	data, _, _ := strings.Cut(rest, "</script>")
	if err := json.Unmarshal([]byte(data), &recording); err != nil {
		t.Fatalf("no recording (%v) in %.300q", err, page)
	}
	return recording
}

func (p replayPage) text(kind string) (text string) {
	for _, e := range p.Events {
		if e.Type == kind {
			text += e.Text
		}
	}
	return text
}

// wiring lists each box with the descriptors that it last had. Pipes are numbered as they appear.
func (p replayPage) wiring() (boxes []string) {
	var order, pipes []string
	titles, wires := map[string]string{}, map[string]string{}
	for _, e := range p.Events {
		if e.Role != "" && titles[e.Box] == "" {
			order, titles[e.Box] = append(order, e.Box), e.Role
		}
		if e.Descriptors != nil {
			wires[e.Box] = ""
		}
		for _, d := range e.Descriptors {
			if d.Kind == "pipe" {
				if !slices.Contains(pipes, d.File) {
					pipes = append(pipes, d.File)
				}
				d.Name += strconv.Itoa(slices.Index(pipes, d.File) + 1)
			}
			wires[e.Box] += " " + strconv.Itoa(d.Number) + "=" + d.Name
		}
	}
	for _, box := range order {
		boxes = append(boxes, titles[box]+":"+wires[box])
	}
	return boxes
}

// replayCommand prepares to record a script, in a folder that has a file of words too.
func replayCommand(t *testing.T, source string, flags ...string) *exec.Cmd {
	t.Helper()
	cmd := shellCommand(t, append(flags, "--trace=html", "fruit.sh")...)
	for name, content := range map[string]string{"fruit.sh": source, "words.txt": "pear\nfig\npear\n"} {
		if err := os.WriteFile(filepath.Join(cmd.Dir, name), []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return cmd
}

func TestReplayOutputAndStatus(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		source, output string
		status         int
	}{
		{"echo 1; echo 2 >&2; /bin/echo 3; echo 4 >/dev/stderr; echo 5 | tee /dev/stdout; exit 7", "1\n2\n3\n4\n5\n5\n", 7},
		{"trap 'echo bye' EXIT; false", "bye\n", 1},
		{"{ echo job; } & wait; bysh -c 'echo child'; cat <(echo inner)", "job\nchild\ninner\n", 0},
		{"echo 1; exec >&- 2>&-; echo 2", "1\n", 1},
		{"echo 1; exec /bin/echo 2", "1\n2\n", 0},
		{"echo 1\n)", "1\nfruit.sh: line 2: syntax error near unexpected token `)'\nfruit.sh: line 2: `)'\n", 2},
		{"echo 1; kill -TERM $$; echo 2", "1\n", 143},
		{"echo 1; kill -INT $$; echo 2", "1\n", 130},
		{`printf 'a\0\377\303'; printf '\251</script>'`, `a\x00\xffé</script>`, 0},
		{"", "", 0},
	} {
		got := outcomeOf(t, replayCommand(t, c.source))
		page := readReplay(t, got.stdout)
		if page.text("output") != c.output || page.text("source") != c.source || got.stderr != "" ||
			got.status != c.status || page.Status != c.status || len(page.Notices) > 0 {
			t.Errorf("%q: output %q, source %q, stderr %q, status %d and %d, notices %q",
				c.source, page.text("output"), page.text("source"), got.stderr, got.status, page.Status, page.Notices)
		}
	}
}

func TestReplayWiring(t *testing.T) {
	t.Parallel()
	const pipeline = "/usr/bin/sort < words.txt | /usr/bin/uniq | /bin/cat > out.txt\n"
	const shell = "shell: 0=/dev/null 1=output 2=output"
	stages := []string{shell, "stage 1: 0=words.txt 1=pipe1 2=output", "stage 2: 0=pipe1 1=pipe2 2=output", "stage 3: 0=pipe2 1=out.txt 2=output"}
	check := func(source string, want []string, flags ...string) {
		page := readReplay(t, outcomeOf(t, replayCommand(t, source, flags...)).stdout)
		if got := page.wiring(); !slices.Equal(got, want) {
			t.Errorf("%q %q:\ngot  %q\nwant %q\n%s", flags, source, got, want, page.text("output"))
		}
	}
	check(pipeline, stages)
	for _, dialect := range []string{"clash", "xssh", "bsh", "minishell", "ish"} {
		check(pipeline, stages, "--dialect", dialect)
	}
	check("exec 5>log; cat <<<hi 2>&-", []string{shell + " 5=log", "program: 0=here-document 1=output 5=log"})
	check("{ :; } | { : $BASHPID; } & wait",
		[]string{shell, "background stage 1: 0=/dev/null 1=pipe1 2=output", "background stage 2: 0=pipe1 1=output 2=output"})
	check("x=$(echo) y=$(: $BASHPID)", []string{shell, "substitution: 0=/dev/null 1=pipe1 2=output", "substitution: 0=/dev/null 1=pipe2 2=output"})
	check("bysh -c : >out.txt", []string{shell, "child shell: 0=/dev/null 1=out.txt 2=output"})
}

func TestReplayEndsTheBoxOfARefusedJob(t *testing.T) {
	t.Parallel()
	page := readReplay(t, outcomeOf(t, replayCommand(t, "/no/such | /bin/cat\n", "--dialect", "ish")).stdout)
	open := map[string]bool{}
	for _, e := range page.Events {
		if e.Role != "" {
			open[e.Box] = true
		} else if e.Type == "end" {
			delete(open, e.Box)
		}
	}
	if len(open) > 0 || page.Status == 0 {
		t.Errorf("boxes %v never end; status %d", open, page.Status)
	}
}

func TestReplayEndsASubstitutionWithItsCode(t *testing.T) {
	t.Parallel()
	var substitution string
	for _, e := range readReplay(t, outcomeOf(t, replayCommand(t, "cat <(echo a); last=1")).stdout).Events {
		switch {
		case e.Role == "substitution":
			substitution = e.Box
		case e.Type == "end" && e.Box == substitution:
			return
		case e.Op == "STORE":
			t.Fatal("the substitution is still drawn at the next command")
		}
	}
	t.Error("no substitution ended")
}

func TestReplayVariablesAndLines(t *testing.T) {
	t.Parallel()
	cmd := replayCommand(t, "echo 'f() { local x=$1; }' >lib.sh; . ./lib.sh\nread x <words.txt\nf in\n: $SECRET\n((n = 2)); a=(p q); unset x\n")
	cmd.Env = append(cmd.Env, "SECRET=s", "UNUSED=u")
	var got []string
	for _, e := range readReplay(t, outcomeOf(t, cmd).stdout).Events {
		for _, change := range e.Changes {
			value := " unset"
			if change[1] != nil {
				value = "=" + *change[1]
			}
			got = append(got, e.Source+":"+strconv.Itoa(e.Line)+" "+*change[0]+value)
		}
	}
	want := []string{`fruit.sh:2 x="pear"`, "fruit.sh:3 $@=in", `./lib.sh:1 x="in"`, "fruit.sh:3 $@ unset", `fruit.sh:3 x="pear"`,
		`fruit.sh:5 n="2"`, `fruit.sh:5 a=([0]="p" [1]="q")`, "fruit.sh:5 x unset"}
	if !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

func TestReplaySourceThatIsNoFile(t *testing.T) {
	t.Parallel()
	const source = "echo 1\necho 2\n"
	piped := shellCommand(t, "--trace=html")
	piped.Stdin = strings.NewReader(source)
	for _, cmd := range []*exec.Cmd{piped, shellCommand(t, "--trace=html", "-c", source)} {
		if page := readReplay(t, outcomeOf(t, cmd).stdout); page.text("source") != source || page.text("output") != "1\n2\n" {
			t.Errorf("%q: source %q, output %q", cmd.Args, page.text("source"), page.text("output"))
		}
	}
}

func TestReplayLimits(t *testing.T) {
	t.Parallel()
	const loop = "for ((i = 0; i < 5000; i++)); do :; done"
	for _, source := range []string{loop + "; echo end", "{ " + loop + "; echo end; } & wait"} {
		page, steps := readReplay(t, outcomeOf(t, replayCommand(t, source)).stdout), 0
		for _, e := range page.Events {
			if e.Type == "step" {
				steps++
			}
		}
		if steps != 10000 || page.text("output") != "end\n" || len(page.Notices) != 1 || !strings.Contains(page.Notices[0], "10000 steps") {
			t.Errorf("%q: %d steps, output %q, notices %q", source, steps, page.text("output"), page.Notices)
		}
	}
	page := readReplay(t, outcomeOf(t, replayCommand(t, "yes | head -c 1048600")).stdout)
	if size := len(page.text("output")); size != 1<<20 || len(page.Notices) != 1 || !strings.Contains(page.Notices[0], " 24 more bytes") {
		t.Errorf("%d bytes of output, notices %q", size, page.Notices)
	}
}

// The job cannot go on until the shell has ended, and must then survive its own output.
func TestReplayLeavesAJobRunning(t *testing.T) {
	t.Parallel()
	cmd := replayCommand(t, "mkfifo go done; { read <go; echo late; echo survived >done; } &")
	page := readReplay(t, outcomeOf(t, cmd).stdout)
	if len(page.Notices) != 1 || !strings.Contains(page.Notices[0], "still running") {
		t.Errorf("notices %q", page.Notices)
	}
	release := shellCommand(t, "-c", "echo >go; cat done")
	release.Dir = cmd.Dir
	if got := outcomeOf(t, release); got.stdout != "survived\n" {
		t.Errorf("got %+v", got)
	}
}

func TestReplayFailures(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		command, message string
		status           int
	}{
		{"bysh --trace=html missing.sh", "bysh: missing.sh: No such file or directory\n", 127},
		{"bysh --trace=html -c : 1<&0", "bysh: write error: Bad file descriptor\n", 1},
		{"bysh --trace=html -i", "bysh: --trace: html needs a script or -c\n", 2},
	} {
		if got := outcomeOf(t, shellCommand(t, "-c", c.command)); got != (outcome{"", c.message, c.status}) {
			t.Errorf("%s: got %.300q, %q, %d", c.command, got.stdout, got.stderr, got.status)
		}
	}
}

const replayHelpers = `const press = (key) => document.body.dispatchEvent(new KeyboardEvent("keydown", {key, bubbles: true}));
	const texts = (selector) => [...document.querySelectorAll(selector)].map((e) => e.textContent);
	const stepTo = (runner, op) => {
		while (!(texts("#runner")[0] === runner && texts("#instruction b")[0] === op) && !document.getElementById("forward").disabled) press("ArrowRight");
	};`

const replayedPipeline = `# Count the words of a list.
list=words.txt
echo "counting $list"
sort <"$list" |
  uniq -c 2>/dev/null |
  sort -rn >counts.txt 2>&1
cat counts.txt
`

func TestReplayInChromium(t *testing.T) {
	t.Parallel()
	const hostile = `</script><script>window.ran = 1</script><!--<img src=x onerror="window.ran = 1">`
	page := outcomeOf(t, replayCommand(t, replayedPipeline+"x='"+hostile+"' # \xff\necho \"$x\" | tee '<i>' 2>'<u>'\n")).stdout
	dom := openInChromium(t, page+"<script>"+replayHelpers+`
		const seen = {};
		stepTo("shell", "STORE");
		seen.Changed = texts("#variables .lit, #source .lit");
		press("ArrowLeft");
		seen.Back = texts("#variables > div, #stack > *, #output");
		stepTo("stage 3", "REDIRECT");
		seen.Stack = texts("#stack > *");
		stepTo("stage 3", "SPAWN");
		seen.Pipeline = texts("#source .lit, .role, .box.active .command, #output");
		seen.Files = texts(".target").sort();
		seen.Wires = [String(document.querySelectorAll(".wire").length)];
		press("ArrowRight");
		stepTo("shell", "END");
		seen.After = texts(".role");
		stepTo("stage 2", "SPAWN");
		seen.Named = texts(".target.file").sort();
		const bar = document.getElementById("slider");
		bar.value = bar.max;
		bar.dispatchEvent(new Event("input"));
		seen.End = texts("#meaning, #variables > div, #output");
		seen.Intruders = [typeof window.ran, String(document.querySelectorAll("img, i, u, [src], [href]").length), String(document.scripts.length)];
		document.title = JSON.stringify(seen);</script>`, "--dump-dom")
	var got map[string][]string
	title := regexp.MustCompile(`<title>(.*)</title>`).FindStringSubmatch(dom)
	if title == nil || json.Unmarshal([]byte(html.UnescapeString(title[1])), &got) != nil {
		t.Fatalf("the page's script did not run: %.500s", dom)
	}
	want := map[string][]string{
		"Changed": {"list=words.txt", `list = "words.txt"`},
		"Back":    {"words.txt", "$? = 0", ""},
		"Stack":   {"sort", "-rn"},
		"Pipeline": {"  sort -rn >counts.txt 2>&1", "shell", "stage 1", "stage 2", "stage 3", "sort -rn > counts.txt 2>&1",
			"counting words.txt\n"},
		"Files": {"/dev/null", "counts.txt", "output", "pipe", "pipe", "words.txt"},
		"Wires": {"12"},
		"After": {"shell"},
		"Named": {"/dev/null", "<u>"},
		"End": {"The script has ended with status 0.", "$? = 0", `list = "words.txt"`, `x = "` + hostile + `"`,
			"counting words.txt\n      2 pear\n      1 fig\n" + hostile + "\n"},
		"Intruders": {"undefined", "0", "3"},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

// TestReplayPicture makes docs/trace.png.
func TestReplayPicture(t *testing.T) {
	if *pagePicture == "" {
		t.Skip("needs -picture")
	}
	cmd := replayCommand(t, replayedPipeline)
	cmd.Stdin = strings.NewReader("")
	page := outcomeOf(t, cmd).stdout + "<script>" + replayHelpers + `stepTo("stage 3", "REDIRECT"); press("ArrowRight");</script>`
	openInChromium(t, page, "--screenshot="+*pagePicture, "--window-size=1280,600", "--hide-scrollbars")
	if _, err := os.Stat(*pagePicture); err != nil {
		t.Error(err)
	}
}

package main

import (
	"encoding/json"
	"flag"
	"html"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"syscall"
	"testing"
)

var pagePicture = flag.String("picture", "", "the full path of a PNG file for TestPagePicture or TestReplayPicture to write")

// inChromium opens the page of a script, with some more JavaScript after it, and returns what Chromium prints.
func inChromium(t *testing.T, source, javascript string, flags ...string) string {
	t.Helper()
	show := shellCommand(t, "--disasm=html", "count.sh")
	if err := os.WriteFile(filepath.Join(show.Dir, "count.sh"), []byte(source), 0o666); err != nil {
		t.Fatal(err)
	}
	const helpers = `const pointAt = (pane, text) => [...document.querySelectorAll("#" + pane + " > *")]
		.find((e) => e.textContent.replace(/ +/g, " ").includes(text)).dispatchEvent(new MouseEvent("mouseover", {bubbles: true}));`
	return openInChromium(t, outcomeOf(t, show).stdout+"<script>"+helpers+javascript+"</script>", flags...)
}

// openInChromium opens a page from a file, and returns what Chromium prints.
func openInChromium(t *testing.T, content string, flags ...string) string {
	t.Helper()
	browser, err := exec.LookPath("chromium")
	if err != nil {
		t.Skip("chromium is not on PATH, so the page is not tested in a browser")
	}
	page := filepath.Join(emptyFolder(t), "page.html")
	if err := os.WriteFile(page, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	flags = append(flags, "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync")
	if os.Geteuid() == 0 {
		flags = append(flags, "--no-sandbox") // it will not start as root otherwise
	}
	open := func() outcome {
		return outcomeOf(t, programCommand(t, browser, append(flags, "--user-data-dir="+emptyFolder(t), "file://"+page)...))
	}
	got := open()
	if got.status == 128+int(syscall.SIGSEGV) { // the browser itself, rarely, as it starts; a page can only crash its renderer
		t.Logf("chromium crashed, and is started again: %s", got.stderr)
		got = open()
	}
	if got.status != 0 {
		t.Fatalf("chromium: status %d: %s", got.status, got.stderr)
	}
	return got.stdout
}

func TestPageInChromium(t *testing.T) {
	t.Parallel()
	const source = "\nls *.go $dir | wc -l\n" +
		`echo '</script><script>window.ran = 1</script>' "it's \"q\" &amp; <b>" '"><img src=x onerror="window.ran = 1">' # <!-- é` + "\n"
	dom := inChromium(t, source, `
		const lit = () => ["source", "tokens", "tree", "bytecode"].map((pane) =>
			[...document.querySelectorAll("#" + pane + " .lit")].map((e) => e.textContent.replace(/ +/g, " ").trim()).join("|"));
		const seen = {Source: [document.getElementById("source").textContent]};
		for (const [pane, text] of [["source", "$dir"], ["tokens", "$dir"], ["tree", "Param dir"], ["bytecode", "EXPAND"]]) {
			pointAt("source", "wc");
			pointAt(pane, text);
			seen[pane] = lit();
		}
		seen.Meaning = [document.getElementById("meaning").textContent];
		seen.Intruders = [typeof window.ran, String(document.querySelectorAll("img, b, [src], [href]").length), String(document.scripts.length)];
		document.title = JSON.stringify(seen);`, "--dump-dom")
	var got map[string][]string
	title := regexp.MustCompile(`<title>(.*)</title>`).FindStringSubmatch(dom)
	if title == nil || json.Unmarshal([]byte(html.UnescapeString(title[1])), &got) != nil {
		t.Fatalf("the page's script did not run: %.500s", dom)
	}
	word := []string{"$dir", "2:9 word $dir", "Word|Param dir", "PUSHWORD $dir|EXPAND|GLOB"}
	want := map[string][]string{
		"Source": {source}, "source": word, "tokens": word, "tree": word, "bytecode": word,
		"Meaning": {"EXPAND: Substitute in the word, then split it on IFS."}, "Intruders": {"undefined", "0", "2"},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

// TestPagePicture makes docs/page.png.
func TestPagePicture(t *testing.T) {
	if *pagePicture == "" {
		t.Skip("needs -picture")
	}
	source := strings.Join([]string{"# Count files.", "dir=cmd", "ls *.go $dir | wc -l ||", "  echo none", ""}, "\n")
	inChromium(t, source, `pointAt("bytecode", "EXPAND")`, "--screenshot="+*pagePicture, "--window-size=1280,680", "--hide-scrollbars")
	if _, err := os.Stat(*pagePicture); err != nil {
		t.Error(err)
	}
}

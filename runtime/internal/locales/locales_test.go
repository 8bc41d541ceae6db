package locales

import (
	"encoding/binary"
	"os"
	"path/filepath"
	"testing"

	"bysh/runtime/text"
)

func write(t *testing.T, path string, content []byte) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, content, 0o644); err != nil {
		t.Fatal(err)
	}
}

func numbers(values ...int) (content []byte) {
	for _, value := range values {
		content = binary.NativeEndian.AppendUint32(content, uint32(value))
	}
	return content
}

// archiveOf makes an archive from names and the offsets of their records.
func archiveOf(records map[string]int) []byte {
	var table, names []byte
	namesAt := headerSize + 12*len(records)
	for name, record := range records {
		table = append(table, numbers(0, namesAt+len(names), record)...)
		names = append(names, name+"\x00"...)
	}
	header := binary.NativeEndian.AppendUint32(nil, archiveMagic)
	header = append(header, numbers(0, headerSize, len(records), len(records), namesAt, len(names))...)
	return append(append(header, table...), names...)
}

func ctypeOf(codeset string) []byte {
	return append(append(make([]byte, 64), numbers(68)...), codeset+"\x00"...)
}

func TestFind(t *testing.T) {
	root := t.TempDir()
	full, bare, absent := Store{root + "/full", root + "/alias"}, Store{Folder: root + "/bare"}, Store{Folder: root + "/absent"}
	own := root + "/own"
	write(t, full.Aliases, []byte("# de_DE x\ngerman\tde_DE.ISO-8859-1\nfrench fr_FR.UTF-8\n"))
	write(t, full.Folder+"/"+archiveName, archiveOf(map[string]int{
		"en_US.utf8": 1, "en_IN": 2, "en_IN.utf8": 2, "de_DE": 3, "de_DE.iso88591": 3, "it_IT.utf8": 0,
	}))
	write(t, full.Folder+"/fr_FR.utf8/LC_CTYPE", ctypeOf("UTF-8"))
	write(t, bare.Folder+"/C.utf8/LC_CTYPE", ctypeOf("UTF-8"))
	write(t, own+"/eo/LC_CTYPE", ctypeOf("UTF-8"))
	write(t, own+"/nl_NL/LC_CTYPE", ctypeOf("ISO-8859-1"))

	var missing *text.Locale
	unicode, latin := &text.Locale{UTF8: true, Collates: true}, &text.Locale{Collates: true}
	for _, c := range []struct {
		store            Store
		name, searchPath string
		want             *text.Locale
	}{
		{full, "POSIX", "", &text.Locale{}},
		{full, "en_US.UTF-8", "", unicode},
		{full, "en_US", "", missing},
		{full, "en_IN", "", unicode},
		{full, "de_DE", "", latin},
		{full, "de_DE.8859-1", "", latin},
		{full, "it_IT.UTF-8", "", missing},
		{full, "German", "", latin},
		{full, "french", "", unicode},
		{full, "fr_FR.UTF-8@euro", "", unicode},
		{full, "C.UTF-8", "", missing},
		{full, "en_US.UTF-8", own, missing}, // LOCPATH turns the archive off
		{full, "fr_FR.UTF-8", own, unicode},
		{bare, "C.UTF-8", "", &text.Locale{UTF8: true}},
		{bare, "C.Utf8", "", &text.Locale{UTF8: true}},
		{bare, "en_US.UTF-8", "", missing},
		{bare, "eo_XX.UTF-8", "/nowhere:" + own, unicode},
		{bare, "nl_NL", own, latin},
		{bare, "nl_NL.UTF-8", own, missing},
		{bare, "../own/eo", own, missing},
		{absent, "en_US.UTF-8", "", unicode},
		{absent, "C.UTF-8", "", &text.Locale{UTF8: true}},
		{absent, "nonsense", "", missing},
	} {
		got, found := c.store.Find(c.name, c.searchPath)
		if found != (c.want != missing) || found && got != *c.want {
			t.Errorf("%s in %s, LOCPATH=%s: got %v, %v; want %v", c.name, c.store.Folder, c.searchPath, got, found, c.want)
		}
	}
}

func TestTruncatedArchiveHoldsNoLocale(t *testing.T) {
	whole := archiveOf(map[string]int{"en_US.utf8": 1})
	for size := range len(whole) - 1 {
		if _, found := (archive{whole[:size]}).find("en_US.UTF-8"); found {
			t.Errorf("found in the first %d bytes", size)
		}
	}
}

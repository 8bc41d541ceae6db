package locales

// The files that localedef writes. Their numbers are 32 bits wide, in the machine's byte order.

import (
	"encoding/binary"

	"golang.org/x/sys/unix"

	"bysh/runtime/text"
)

// image is the start of such a file. Whatever lies beyond it reads as zero, so a damaged file holds no locale.
type image []byte

func (m image) number(offset int64) int64 {
	if offset+4 > int64(len(m)) {
		return 0
	}
	return int64(binary.NativeEndian.Uint32(m[offset:]))
}

func (m image) text(offset int64) string {
	return unix.ByteSliceToString(m[min(offset, int64(len(m))):])
}

// codesetOf returns the codeset that a locale's directory was compiled for.
func codesetOf(directory string) string {
	const codesetEntry = 8 + 14*4 // after a magic number and a count comes the offset of each item
	const longestName = 64
	file, err := unix.Open(directory+"/LC_CTYPE", readFlags, 0)
	if err != nil {
		return ""
	}
	defer unix.Close(file)
	offset := readAt(file, codesetEntry, 4).number(0)
	return readAt(file, offset, longestName).text(0)
}

const archiveName = "locale-archive"

// The header of the archive has these numbers, at these offsets.
const (
	magicAt       = 0
	nameTableAt   = 8
	nameCountAt   = 16
	stringsAt     = 20
	stringsSizeAt = 24
	headerSize    = 28

	archiveMagic = 0xde020109
)

// archive is locale-archive as far as the end of its names. The zero value has none.
type archive struct{ image }

func readArchive(path string) archive {
	const longestIndex = 4 << 20
	file, err := unix.Open(path, readFlags, 0)
	if err != nil {
		return archive{}
	}
	defer unix.Close(file)
	header := readAt(file, 0, headerSize)
	if header.number(magicAt) != archiveMagic {
		return archive{}
	}
	return archive{readAt(file, 0, min(header.number(stringsAt)+header.number(stringsSizeAt), longestIndex))}
}

// names yields each name, with the offset of its locale's record.
func (a archive) names(yield func(name string, record int64) bool) {
	const nameAt, recordAt, entrySize = 4, 8, 12
	first := a.number(nameTableAt)
	end := min(first+entrySize*a.number(nameCountAt), int64(len(a.image)))
	for entry := first; entry < end; entry += entrySize {
		record := a.number(entry + recordAt) // 0 in a free entry, and once a locale is deleted
		if record != 0 && !yield(a.text(a.number(entry+nameAt)), record) {
			return
		}
	}
}

func (a archive) find(name string) (locale text.Locale, found bool) {
	wanted := split(name)
	wanted.codeset = normalise(wanted.codeset)
	name = wanted.String()
	for known, record := range a.names {
		if known != name {
			continue
		}
		if wanted.codeset == "" {
			wanted.codeset = a.codesetOf(record)
		}
		return wanted.locale(), true
	}
	return text.Locale{}, false
}

// codesetOf relies on localedef, which also files a locale such as en_IN under a name that has the codeset.
func (a archive) codesetOf(wanted int64) string {
	for name, record := range a.names {
		if codeset := split(name).codeset; record == wanted && codeset != "" {
			return codeset
		}
	}
	return ""
}

const readFlags = unix.O_RDONLY | unix.O_CLOEXEC | unix.O_NONBLOCK

func readAt(file int, offset, size int64) image {
	content := make(image, size)
	n, _ := unix.Pread(file, content, offset)
	return content[:max(n, 0)]
}

// readStart returns at most size bytes of a file, and none if it cannot be read.
func readStart(path string, size int64) image {
	file, err := unix.Open(path, readFlags, 0)
	if err != nil {
		return nil
	}
	defer unix.Close(file)
	return readAt(file, 0, size)
}

// namesIn lists a directory. A block that is far from full is the last, which spares the call that would say so.
func namesIn(path string) (names []string, err error) {
	folder, err := unix.Open(path, readFlags|unix.O_DIRECTORY, 0)
	if err != nil {
		return nil, err
	}
	defer unix.Close(folder)
	var block [1024]byte
	for {
		n, err := unix.ReadDirent(folder, block[:])
		_, _, names = unix.ParseDirent(block[:max(n, 0)], -1, names)
		if n < len(block)/2 {
			return names, err
		}
	}
}

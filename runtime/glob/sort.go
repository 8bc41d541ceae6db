package glob

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

// A rank is where GLOBSORT puts a path. The minor part decides between equal major ones, and then the name does.
type rank struct{ major, minor int64 }

// sortPaths puts paths in the order that GLOBSORT asks for. A value that means nothing is taken as unset.
func sortPaths(paths []string, o *Options) {
	key, descending := strings.CutPrefix(strings.TrimLeft(o.Sort, " \t"), "-")
	if !descending {
		key = strings.TrimPrefix(key, "+")
	}
	switch key {
	case "nosort":
		return
	case "", "name":
		sortByName(paths, o)
	case "numeric":
		sortByRank(paths, o, numericRank)
	case "size", "blocks", "mtime", "atime", "ctime":
		sortByRank(paths, o, func(path string) rank { return fileRank(o.Files, path, key) })
	default:
		sortByName(paths, o)
		return
	}
	if descending {
		slices.Reverse(paths)
	}
}

func sortByName(paths []string, o *Options) {
	if o.Locale.Collates {
		slices.SortFunc(paths, o.Locale.Compare)
	} else {
		slices.Sort(paths)
	}
}

func sortByRank(paths []string, o *Options, rankOf func(path string) rank) {
	ranks := make(map[string]rank, len(paths))
	for _, path := range paths {
		ranks[path] = rankOf(path)
	}
	locale := o.Locale
	slices.SortFunc(paths, func(a, b string) int {
		x, y := ranks[a], ranks[b]
		return cmp.Or(cmp.Compare(x.major, y.major), cmp.Compare(x.minor, y.minor), locale.Compare(a, b))
	})
}

// numericRank puts the paths that are all digits first, by their value.
func numericRank(path string) rank {
	n, err := strconv.ParseUint(path, 10, 63)
	if err != nil {
		return rank{major: 1}
	}
	return rank{minor: int64(n)}
}

// fileRank goes by the file that a path leads to. A dangling link comes first.
func fileRank(files Files, path, key string) rank {
	var st unix.Stat_t
	if files.Stat(path, &st, true) != nil {
		return rank{-1, -1}
	}
	switch key {
	case "size":
		return rank{major: st.Size}
	case "blocks":
		return rank{major: st.Blocks}
	case "mtime":
		return timeRank(st.Mtim)
	case "atime":
		return timeRank(st.Atim)
	}
	return timeRank(st.Ctim)
}

func timeRank(t unix.Timespec) rank {
	seconds, nanoseconds := t.Unix()
	return rank{seconds, nanoseconds}
}

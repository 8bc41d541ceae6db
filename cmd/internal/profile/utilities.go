package profile

import (
	"cmp"
	"maps"
	"path"
	"slices"
	"strconv"

	"bysh/cmd/internal/display"
	"bysh/runtime/inline"
	"bysh/vm"
)

// attempt is a utility, and the reason why it was not inlined, if it was not.
type attempt struct{ name, reason string }

type attemptCount struct {
	attempt
	count int64
}

// Utility counts what came of a program that the shell knows how to inline.
func (r *recorder) Utility(_ *vm.View, name string, result inline.Result) {
	r.inlined = result.Outcome == inline.Done
	if result.Outcome == inline.Waiting { // it will be told again
		return
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.utilities == nil {
		r.utilities = map[attempt]int64{}
	}
	r.utilities[attempt{path.Base(name), result.Reason}]++
}

// utilityRows returns the report's rows on inlining, the commonest first.
func (t *tally) utilityRows() (rows string) {
	counts := map[attempt]int64{}
	for _, u := range t.utilities {
		counts[u.attempt] += u.count
	}
	attempts := slices.SortedFunc(maps.Keys(counts), func(a, b attempt) int {
		return cmp.Or(cmp.Compare(counts[b], counts[a]), cmp.Compare(a.name, b.name), cmp.Compare(a.reason, b.reason))
	})
	for _, a := range attempts {
		outcome := "inlined"
		if a.reason != "" {
			outcome = "not inlined: " + a.reason
		}
		rows += columns(strconv.FormatInt(counts[a], 10)) + display.Visible(a.name+"  "+outcome) + "\n"
	}
	return rows
}

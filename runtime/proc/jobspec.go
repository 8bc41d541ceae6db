package proc

import (
	"slices"
	"strconv"
	"strings"
)

// A SpecError is a job specification that names no job, or several.
type SpecError struct {
	Spec      string // as bash shows it: an ambiguous one lacks its % or %?
	Ambiguous bool
}

func (e *SpecError) Error() string {
	if e.Ambiguous {
		return e.Spec + ": ambiguous job spec"
	}
	return e.Spec + ": no such job"
}

// Find returns the job that spec names: %n, %%, %+, %-, %name or %?text, where
// the % may be left out. The error is a *SpecError.
func (t *Jobs) Find(spec string) (*Job, error) {
	t.Refresh()
	var found *Job
	word := strings.TrimPrefix(spec, "%")
	number, err := strconv.ParseUint(word, 10, 30)
	switch {
	case spec == "":
	case word == "" || word[0] == '%' || word[0] == '+':
		found = t.current
	case word[0] == '-':
		found = t.previous
	case err == nil:
		if i, ok := t.search(int(number)); ok {
			found = t.list[i]
		}
	default:
		text, anywhere := strings.CutPrefix(word, "?")
		matches := func(p *Process) bool {
			return strings.HasPrefix(p.Text, text) || anywhere && strings.Contains(p.Text, text)
		}
		for _, j := range t.list {
			if !slices.ContainsFunc(j.Processes, matches) {
				continue
			}
			if found != nil {
				return nil, &SpecError{Spec: text, Ambiguous: true}
			}
			found = j
		}
	}
	if found == nil {
		return nil, &SpecError{Spec: spec}
	}
	return found, nil
}

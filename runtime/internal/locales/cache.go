package locales

import (
	"slices"

	"bysh/runtime/text"
)

// Cache remembers the latest answers of the system's store, because a function with a local LC_ALL asks each time it
// returns. A copy is independent of the original. The zero value is empty.
type Cache struct{ answers []answer }

type answer struct {
	category, name, searchPath string
	Result
}

// Result is what a search for a locale comes to.
type Result struct {
	Locale text.Locale
	Found  bool
	Fresh  bool // the files were searched just now
}

const maxAnswers = 16

// Find is Store.Find for the system's store. As in glibc, each category has answers of its own.
func (c *Cache) Find(category, name, searchPath string) Result {
	for _, known := range c.answers {
		if known.category == category && known.name == name && known.searchPath == searchPath {
			return known.Result
		}
	}
	locale, found := System().Find(name, searchPath)
	kept := c.answers[max(len(c.answers)+1-maxAnswers, 0):]
	c.answers = append(slices.Clip(kept), answer{category, name, searchPath, Result{Locale: locale, Found: found}})
	return Result{Locale: locale, Found: found, Fresh: true}
}

package regex

import (
	"strings"
	"unicode/utf8"

	"bysh/runtime/text"
)

// Options say how a utility reads its expressions. With neither Extended nor Fixed, they are basic ones.
type Options uint32

const (
	Extended Options = 1 << iota
	Fixed            // no character is special
	FoldCase
	NoStrayBackslash // a backslash before an ordinary character is refused, as grep warns of it
	AtStart          // a match starts where the text does
	AtEnd            // a match ends where the text does
	WholeWords       // a match has no word character on either side

	UTF8
	UnknownCharset   // only ASCII is known, and not the other case of i
	UnknownCollation // ranges may hold anything, and two letters may count as one
)

// Exact is an expression that matches just as it does in GNU sed, grep and expr. It is safe for concurrent use.
type Exact struct {
	program Regexp
	options Options

	required     string // every match holds this
	isLiteral    bool   // and nothing else
	triesOnce    bool   // what does not match at the first position matches at no later one
	matchesEmpty bool
	needsASCII   bool   // it asks for classes or cases, which change with the version of Unicode
	needsOneLine bool   // it has an anchor in the middle, which glibc lets match at a newline
	unsureGroups uint16 // a bit for each group that glibc might place otherwise
}

// doubt is a reason to leave the matching to the system's program.
type doubt string

func (d doubt) Error() string { return string(d) }

const (
	errNotCovered doubt = "the regular expression is not covered"
	errText       doubt = "the locale matters to the regular expression"
	errSlow       doubt = "it would run for long"
)

// The assertions on the two sides of WholeWords.
const (
	noWordBefore = '('
	noWordAfter  = ')'
)

// maxSource keeps compiling much quicker than starting a program.
const maxSource = 4 << 10

// CompileExact compiles an expression that matches wherever one of the sources does. There must be at least one.
func CompileExact(options Options, sources ...string) (*Exact, error) {
	p := dialectParser{options: options}
	p.multibyte, p.foldCase = options&UTF8 != 0, options&FoldCase != 0
	tree, size := &node{kind: choiceNode}, 0
	for _, source := range sources {
		if size += len(source) + 1; size > maxSource || !options.knowSource(source) {
			return nil, errNotCovered
		}
		tree.parts = append(tree.parts, p.whole(source))
	}
	if p.err != "" || p.referenced != 0 && len(sources) > 1 {
		return nil, errNotCovered
	}
	if len(sources) == 1 {
		tree = tree.parts[0]
	}
	e := &Exact{options: options, matchesEmpty: !tree.mustRead(), required: tree.longestLiteral()}
	e.needsASCII = p.needsASCII || options&(FoldCase|WholeWords) != 0
	tree = options.surround(tree)
	e.program = Regexp{groups: p.groups, anchored: tree.anchored(), multibyte: p.multibyte, foldCase: p.foldCase, referenced: p.referenced}
	if !e.review(tree) || !e.program.generate(tree) {
		return nil, errNotCovered
	}
	e.isLiteral = len(e.program.code) == 2 && e.program.code[0].op == opLiteral
	e.triesOnce = e.program.anchored || p.referenced == 0 && tree.startsWithAnything()
	if e.isLiteral {
		e.required = e.program.prefix
	}
	return e, nil
}

// knowSource reports whether the characters of an expression are sure to be read as the program would read them.
func (o Options) knowSource(source string) bool {
	switch {
	case strings.IndexByte(source, 0) >= 0:
		return false
	case o&UnknownCharset != 0 && o&FoldCase != 0 && strings.ContainsAny(source, "iI["):
		return false
	case o&(UnknownCharset|UnknownCollation|FoldCase) != 0:
		return text.IsASCII(source)
	}
	return o&UTF8 == 0 || utf8.ValidString(source)
}

// surround adds the assertions that the options ask for.
func (o Options) surround(tree *node) *node {
	if o&WholeWords != 0 {
		tree = sequenceOf(assertion(string(noWordBefore)), tree, assertion(string(noWordAfter)))
	}
	if o&AtStart != 0 {
		tree = sequenceOf(assertion("^"), tree)
	}
	if o&AtEnd != 0 {
		tree = sequenceOf(tree, assertion("$"))
	}
	return tree
}

func sequenceOf(parts ...*node) *node { return &node{kind: sequenceNode, parts: parts} }
func assertion(kind string) *node     { return &node{kind: assertionNode, text: kind} }

// Groups returns the number of parenthesised groups.
func (e *Exact) Groups() int { return e.program.groups }

// HasExactGroup reports whether a group up to 9 exists and is placed as glibc would place it. Group 0 is the match.
func (e *Exact) HasExactGroup(number int) bool {
	return number == 0 || number <= e.program.groups && e.unsureGroups>>number&1 == 0
}

// Required returns text that every match holds. It may be empty.
func (e *Exact) Required() string { return e.required }

// MatchesEmpty reports whether a match may have no characters.
func (e *Exact) MatchesEmpty() bool { return e.matchesEmpty }

// knowText reports whether the result on a text is sure to be the program's.
func (e *Exact) knowText(s string) bool {
	switch {
	case e.needsOneLine && strings.IndexByte(s, '\n') >= 0:
		return false
	case e.options&(UTF8|UnknownCharset|UnknownCollation) == 0 || text.IsASCII(s):
		return true
	}
	return e.options&(UnknownCharset|UnknownCollation) == 0 && !e.needsASCII && utf8.ValidString(s)
}

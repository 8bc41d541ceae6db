package parser_test

import (
	"strings"
	"testing"

	"bysh/ast/parser"
	"bysh/token"
)

var (
	clash = token.Syntax{Dollar: token.DollarAlphanumeric, RawBackquotes: true}
	xssh  = token.Syntax{
		Plain: ";&|()<>'\"`", Operators: "| < > &", OperatorsAreWords: true,
		Backslash: token.BackslashPlain, Dollar: token.DollarWholeWord, CommentsAnywhere: true, CommandsEndWithLine: true,
		NoReservedWords: true, NoAssignments: true, NoArrays: true, NoDescriptors: true,
	}
	bsh = token.Syntax{
		Plain: "$`", Operators: "; & | && || ( ) < > >> << <& >& &>",
		CommandsEndWithLine: true,
		NoReservedWords:     true, NoArrays: true,
	}
	minishell = token.Syntax{
		Plain: ";`", Operators: "| && || ( ) < > >> <<",
		Backslash: token.BackslashMinimal, Dollar: token.DollarParameters, QuotesEndWithLine: true,
		NoReservedWords: true, NoArrays: true,
	}
	ish = token.Syntax{
		Plain: "$`()", Operators: "; & | |& < > >> >& >>&", QuotesEndWithLine: true,
		NoReservedWords: true, NoAssignments: true, NoArrays: true, NoDescriptors: true,
		CshRedirections: true, CshLists: true, CshMessages: true, WordAliases: true, MaxWordLength: 1024,
	}
)

func TestClash(t *testing.T) {
	checkWords(t, parser.Options{Syntax: &clash}, map[string]string{
		"$a_b ${a_b} $_ $a1": "{a}<_b> {a_b} <$_> {a1}",
		"`a \\$b \\`c\\``":   "$(a \\$b `c`)",
	})
}

func TestXssh(t *testing.T) {
	options := parser.Options{Syntax: &xssh}
	checkWords(t, options, map[string]string{
		`x=1 $XY$Z a$b $ $? $a|b`:    `<x=1> {XY$Z} <a$b> <$> {?} {a|b}`,
		"if 'a b' a;b >> 2>f (c) \\": `<if> <'a> <b'> <a;b> <>>> <2>f> <(c)> <\>`,
		"a $b#c d":                   "<a> {b}",
	})
	check(t, options, map[string]string{"a < f | b|c > g &\nd#e": "a < f | b|c > g & d"})
}

func TestBsh(t *testing.T) {
	options := parser.Options{Syntax: &bsh}
	checkWords(t, options, map[string]string{"x=1 if $a \"$b\\\"`\" \\$ $'c'": "<if> <$a> \"<$b\"`>\" '$' <$>'c'"})
	check(t, options, map[string]string{
		"((a)&&b) &>f; c <&- >&2 &": "( ( a ) && b ) &> f; c 0>&- 1>&2 &",
		"a &&\nb":                   "error: syntax error near unexpected token `newline'",
		"f() (a)":                   "error: syntax error near unexpected token `('",
		"a <<< b":                   "error: syntax error near unexpected token `<'",
	})
}

func TestMinishell(t *testing.T) {
	options := parser.Options{Syntax: &minishell}
	checkWords(t, options, map[string]string{
		"a;b \\$c `d` \"\\\"\\$e\" f\\\ng": "<a;b> <\\>{c} <`d`> \"<\"\\>{e}\" <fg>",
		"${a:-b} ${a/b/c} $'d' $[1]":       "{a :- <b>} {a bad substitution} <$>'d' <$[1]>",
	})
	check(t, options, map[string]string{
		"(a\nb) 2>f &&\nif": "( a; b ) 2> f && if",
		"a &":               "error: syntax error near unexpected token `&'",
		"a $(b)":            "error: syntax error near unexpected token `('",
		"a 'b\nc'":          "error: unexpected EOF while looking for matching `''",
	})
}

func TestIsh(t *testing.T) {
	options := withAliases("ll", "ls 'a b' |", "ls", "never")
	options.Syntax = &ish
	checkWords(t, options, map[string]string{"ll $a (b) c\\;": "<ls> 'a b' <|> <$a> <(b)> <c>';'"})
	check(t, options, map[string]string{
		"; a 2>&f;; b<f|&c>>&g&":  "a 2 &> f; b < f 2>&1 | c &>> g &",
		"a >":                     "error: Missing name for redirect.",
		"a |\nb":                  "error: Invalid null command.",
		"> f":                     "error: Invalid null command.",
		"a > f | b":               "error: Ambiguous output redirect.",
		"a | b < f":               "error: Ambiguous input redirect.",
		"a > f b":                 "error: Syntax error: argument after redirection.",
		"a \"b\n\"":               `error: Unmatched '"'.`,
		strings.Repeat("é", 1024): strings.Repeat("é", 1024),
		strings.Repeat("a", 1025): "error: Word too long.",
	})
}

package inspect

// Every part of the page carries the stretch of source that it stands for, which is all that page.js needs.

import (
	_ "embed" // for the page's style and script
	"slices"
	"strconv"
	"strings"

	"bysh/cmd/internal/display"
	"bysh/token"
)

var (
	//go:embed page.css
	pageStyle string
	//go:embed page.js
	pageScript string
)

type page struct {
	*Script
	strings.Builder
}

func (s *Script) page() string {
	p, name := page{Script: s}, escaped(display.Visible(s.name))
	p.WriteString(`<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>` + name + " · bysh</title>\n<style>\n" + pageStyle + "</style>\n<header><h1>" + name + "</h1>")
	if s.err != nil {
		p.WriteString(`<p class="error">` + escaped(display.Visible(s.err.Error())) + "</p>")
	}
	p.WriteString("<p>Point at a part of one stage to see it in the others.</p></header>\n<main>\n")
	tokens := s.tokens()
	p.pane("source", "Source", func() { p.writeSource(tokens) })
	p.pane("tokens", "Tokens", func() { p.writeTokens(tokens) })
	p.pane("tree", "Tree", p.writeTree)
	p.pane("bytecode", "Bytecode", p.writeBytecode)
	p.WriteString("</main>\n<footer id=\"meaning\"></footer>\n<script>\n" + pageScript + "</script>\n</html>\n")
	return p.String()
}

func (p *page) pane(id, title string, write func()) {
	p.WriteString("<section><h2>" + title + `</h2><div class="pane" tabindex="0" id="` + id + `">`)
	write()
	p.WriteString("</div></section>\n")
}

// part writes an element that can be pointed at. Its content has been escaped.
func (p *page) part(tag, attributes string, span token.Span, content string) {
	if span.End.Offset > span.Start.Offset {
		attributes += ` data-start="` + strconv.Itoa(int(span.Start.Offset)) + `" data-end="` + strconv.Itoa(int(span.End.Offset)) + `"`
	}
	p.WriteString("<" + tag + attributes + ">" + content + "</" + tag + ">")
}

// writeSource cuts the source wherever a token starts or ends, and gives each piece its innermost token.
func (p *page) writeSource(tokens []token.Token) {
	tokens = slices.Clone(tokens)
	slices.SortStableFunc(tokens, func(a, b token.Token) int { return int(a.Start.Offset - b.Start.Offset) })
	var open []token.Token
	var written int32
	writeTo := func(limit int32) {
		for written < limit {
			for len(open) > 0 && open[len(open)-1].End.Offset <= written {
				open = open[:len(open)-1]
			}
			if len(open) == 0 {
				p.WriteString(escaped(p.source[written:limit]))
				written = limit
				return
			}
			t := open[len(open)-1]
			end := min(limit, t.End.Offset)
			p.part("span", ` class="`+strings.ReplaceAll(t.Kind.String(), " ", "-")+`"`, t.Span, escaped(p.source[written:end]))
			written = end
		}
	}
	for _, t := range tokens {
		writeTo(t.Start.Offset)
		open = append(open, t)
	}
	writeTo(int32(len(p.source)))
}

func (p *page) writeTokens(tokens []token.Token) {
	for i, depth := range nesting(tokens) {
		t := tokens[i]
		p.part("div", "", t.Span, styled("faint", padded(p.position(t.Start), 6+2*depth))+
			styled("name", padded(t.Kind.String(), 14))+styled("value", t.Text))
	}
}

func (p *page) writeTree() {
	for _, b := range p.outline() {
		if b.role != "" {
			b.role += " "
		}
		p.part("div", "", b.Span, strings.Repeat("  ", b.depth)+styled("label", b.role)+styled("name", b.kind+" ")+styled("value", b.detail))
	}
}

func (p *page) writeBytecode() {
	for _, section := range p.Sections() {
		if section.Title != "" {
			p.WriteString("<h3>" + escaped(display.Visible(section.Title)) + "</h3>")
		}
		for i, at := range locate(section.Rows) {
			row := &section.Rows[i]
			label, target := row.Label, ""
			if label != "" {
				label += ":"
			}
			if row.Operand != "" {
				row.Operand += " "
			}
			if row.Target != "" {
				target = "→ " + row.Target + " "
			}
			meaning := ` data-meaning="` + escaped(row.Op.String()+": "+explanation(row)) + `"`
			p.part("div", meaning, at.Span, styled("label", padded(label, 5+2*row.Depth))+
				styled("name", padded(row.Op.String(), 9))+styled("value", row.Operand)+styled("label", target)+styled("faint", notes(row)))
		}
	}
}

func padded(s string, width int) string { return s + strings.Repeat(" ", max(1, width-len(s))) }

func styled(class, text string) string {
	if text == "" {
		return ""
	}
	return `<span class="` + class + `">` + escaped(display.Visible(text)) + "</span>"
}

// escaped makes text safe both between tags and inside a quoted attribute.
func escaped(text string) string {
	var out strings.Builder
	for _, r := range text {
		if strings.ContainsRune("<>&\"'\r", r) {
			out.WriteString("&#" + strconv.Itoa(int(r)) + ";")
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

// PageStyle returns the page's style sheet, for other pages that are to look like it.
func PageStyle() string { return pageStyle }

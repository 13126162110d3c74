package vet

import (
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/lexer"
)

// This file tells how code is laid out. How wide a tab was in the author's editor is not
// known, so one thing counts as deeper than another only if it is for both usual widths.

const narrowTab, wideTab = 4, 8

// startsLine reports whether only blanks stand before n on its line.
func startsLine(n ast.Node) bool {
	span := n.Extent()
	before := strings.TrimRight(span.Source.Text[:span.Start], " \t")
	return before == "" || strings.HasSuffix(before, "\n")
}

// sharesLine reports whether later starts on the line on which n does.
func sharesLine(n, later ast.Node) bool {
	span := n.Extent()
	return !strings.Contains(span.Source.Text[span.Start:later.Extent().Start], "\n")
}

// margin gives what stands before n on its line.
func margin(n ast.Node) string {
	before := n.Extent().Source.Text[:n.Extent().Start]
	return before[strings.LastIndexByte(before, '\n')+1:]
}

// startOfLine gives the place at which the text on the line of n starts.
func startOfLine(n ast.Node) ast.Span {
	span := n.Extent()
	span.Start -= len(strings.TrimLeft(margin(n), " \t"))
	return span
}

// firstLine gives as much of n as is on one line.
func firstLine(n ast.Node) ast.Span {
	span := n.Extent()
	text, _, _ := strings.Cut(span.Snippet(), "\n")
	span.End = span.Start + len(text)
	return span
}

func column(n ast.Node, tab int) (width int) {
	for _, r := range margin(n) {
		if r == '\t' {
			width += tab - width%tab
		} else {
			width++
		}
	}
	return width
}

// isDeeper reports whether a is indented further than b, and by more than a stray space.
func isDeeper(a, b ast.Node) bool {
	return column(a, narrowTab) > column(b, narrowTab)+1 && column(a, wideTab) > column(b, wideTab)+1
}

func isLinedUp(a, b ast.Node) bool {
	return column(a, narrowTab) == column(b, narrowTab) || column(a, wideTab) == column(b, wideTab)
}

// wordBetween finds the keyword that parts two nodes, among any comments.
func wordBetween(word string, before, after ast.Node) ast.Span {
	gap := ast.Span{Source: before.Extent().Source, Start: before.Extent().End, End: after.Extent().Start}
	tokens, _ := lexer.Definition{}.LexString("", gap.Snippet())
	for token, _ := tokens.Next(); !token.EOF(); token, _ = tokens.Next() {
		if token.Value == word {
			gap.Start += token.Pos.Offset
			gap.End = gap.Start + len(word)
			break
		}
	}
	return gap
}

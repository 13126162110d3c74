package format

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/parser"
	"github.com/leda-lang/leda/lexer"
)

// A role is what the tree tells about a token that is written in several ways.
type role int

const (
	plain      role = iota
	sign            // the "-" of -x
	widthColon      // x:5:2
	labelColon      // name: value
	apart           // a bracket that does not belong to the name before it
	arguments       // the bracket of a call or an index
	collects        // the bracket of [x where ...]
	head            // the first token of a rule
	remark          // a comment beside code
)

func assignRoles(file *ast.File, code code) {
	ast.Inspect(file, func(node ast.Node) bool {
		switch n := node.(type) {
		case *ast.FormattedString:
			return false
		case *ast.Unary:
			if n.Op == ast.Minus {
				code.from(n.Start).role = sign
			}
		case *ast.Paren, *ast.ListLit, *ast.MapLit, *ast.Mode:
			code.from(n.Extent().Start).role = apart
		case *ast.Where:
			code.from(n.Start).role = collects
		case *ast.Import:
			if len(n.Picks) > 0 {
				code.before(n.Picks[0].Start).role = apart
			}
		case *ast.Index:
			code.after(n.X).role = arguments
		case *ast.Call:
			code.after(n.Callee).role = arguments
			assignColons(n.Args, takesWidths(n.Callee), code)
		case *ast.TableChange:
			if n.To != nil {
				assignColons(n.To.Args, false, code)
			}
		case *ast.Rule:
			code.from(n.Start).role = head
		case *ast.Entry:
			code.after(n.Key).role = labelColon
		case *ast.Production:
			code.after(n.Name).role = labelColon
		}
		return true
	})
}

func (c code) after(n ast.Node) *token { return c.from(n.Extent().End) }

// takesWidths goes by the name, because the parser cannot tell x:5 from a named column.
func takesWidths(callee ast.Expr) bool {
	name, ok := callee.(*ast.Name)
	return ok && (name.Text == "write" || name.Text == "writeln" || name.Text == "str")
}

func assignColons(args []ast.Expr, areWidths bool, code code) {
	for _, arg := range args {
		switch arg, ok := arg.(*ast.Formatted); {
		case !ok:
		case arg.Decimals != nil:
			code.after(arg.X).role, code.after(arg.Width).role = widthColon, widthColon
		case areWidths:
			code.after(arg.X).role = widthColon
		default:
			code.after(arg.X).role = labelColon
		}
	}
}

// space puts one space or none between each two tokens.
func space(tokens []*token) {
	for i := 1; i < len(tokens); i++ {
		if left, right := tokens[i-1], tokens[i]; !touch(left, right) || wouldMerge(left, right) {
			right.space = 1
		}
	}
}

func touch(left, right *token) bool {
	switch {
	case right.is(";") && left.is("begin", "then", "else", "do", "of", ":"): // an empty statement
		return false
	case left.opens(), right.closes(), right.is(",", ";", "."):
		return true
	case left.isComment(), right.isComment():
		return false
	case left.is(".."), right.is("..") && !left.is(","), left.Type == lexer.Selector:
		return true
	case left.role == sign, left.role == widthColon, right.role == widthColon, right.role == labelColon:
		return true
	case right.opens():
		return right.role == arguments || right.role == plain && (left.Type == lexer.Name || left.closes())
	}
	return false
}

// wouldMerge reports whether two tokens need a space to stay apart, as in "x: -1".
func wouldMerge(left, right *token) bool {
	if left.opens() || left.closes() || right.opens() || right.closes() || right.is(",", ";") || left.isComment() {
		return false
	}
	for first := range parser.Tokens(ast.NewSource("", left.text+right.text)) {
		return first.End > len(left.text)
	}
	return false
}

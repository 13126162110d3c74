package reference

import (
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/types"
)

// readln reads one line. A string variable that comes last takes all that is left
// of it, and any other variable takes one item.
func (c *context) readln(args []ast.Expr, next step) step {
	return gather(args, func(_ int, arg ast.Expr, k func(operand) step) step {
		return c.locate(arg, k)
	}, func(targets []operand) step {
		if c.input == "" {
			c.raise(ioError, "the input has ended")
		}
		var line string
		line, c.input, _ = strings.Cut(c.input, "\n")
		for i, arg := range args {
			wanted, item := c.info.Types[arg], line
			if wanted != types.String || i < len(args)-1 {
				item, line = firstItem(line)
			}
			v := parseItem(item, wanted)
			if v == nil {
				c.raise(ioError, "%q is not of type %s", item, wanted)
			}
			c.store(targets[i].cell, v)
		}
		return next
	})
}

func firstItem(line string) (item, rest string) {
	line = strings.TrimLeftFunc(line, unicode.IsSpace)
	length := strings.IndexFunc(line+" ", unicode.IsSpace)
	return line[:length], strings.TrimLeftFunc(line[length:], unicode.IsSpace)
}

var decimalNumber = regexp.MustCompile(`^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$`)

// parseItem gives nil if the item is not of the wanted type.
func parseItem(item string, wanted types.Type) value {
	switch wanted {
	case types.String:
		return text(item)
	case types.Integer:
		if n, ok := new(big.Int).SetString(item, 10); ok {
			return integer{n}
		}
	case types.Real:
		if x, err := strconv.ParseFloat(item, 64); err == nil && decimalNumber.MatchString(item) {
			return float(x)
		}
	case types.Boolean:
		if item == "true" || item == "false" {
			return boolean(item == "true")
		}
	default:
		for _, constant := range wanted.(*types.Variant).Def.Constructors {
			if constant.Name == item {
				return &variant{constructor: constant}
			}
		}
	}
	return nil
}

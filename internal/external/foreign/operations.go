//go:build (linux || darwin || windows) && !android && !ios && (amd64 || arm64) && !nobridge

package foreign

import (
	"math"

	"github.com/leda-lang/leda/internal/external"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// An operation is the number that a function in leda.h passes to Bridge.enter.
// Built oracles hold these numbers, so new ones go at the end.
type operation uint64

type performer func(c *call, x, y, z word) word

func nullary(f func(*call) word) performer {
	return func(c *call, _, _, _ word) word { return f(c) }
}

func unary(f func(*call, word) word) performer {
	return func(c *call, x, _, _ word) word { return f(c, x) }
}

func binary(f func(*call, word, word) word) performer {
	return func(c *call, x, y, _ word) word { return f(c, x, y) }
}

// An action is a function of leda.h.
type action struct {
	function string
	perform  performer
}

// actions gives an action for each operation.
func actions() []action {
	return []action{
		0:  {"leda_input", unary((*call).input)},
		1:  {"leda_output", binary((*call).output)},
		2:  {"leda_yield", nullary((*call).yield)},
		3:  {"leda_throw", unary((*call).throw)},
		4:  {"leda_ok", nullary(func(*call) word { return 1 })},
		5:  {"leda_kind_of", unary((*call).kindOf)},
		6:  {"leda_compare", binary((*call).compare)},
		7:  {"leda_text", unary((*call).printed)},
		8:  {"leda_integer", unary((*call).integer)},
		9:  {"leda_get_integer", unary((*call).getInteger)},
		10: {"leda_big_integer", unary((*call).bigInteger)},
		11: {"leda_real", unary((*call).real)},
		12: {"leda_get_real", unary((*call).getReal)},
		13: {"leda_boolean", unary((*call).boolean)},
		14: {"leda_get_boolean", unary((*call).getBoolean)},
		15: {"leda_string", unary((*call).string)},
		16: {"leda_get_string", unary((*call).getString)},
		17: {"leda_bytes", binary((*call).bytes)},
		18: {"leda_get_bytes", binary((*call).getBytes)},
		19: {"leda_variant", (*call).variant},
		20: {"leda_constructor", unary((*call).constructor)},
		21: {"leda_list", binary((*call).list)},
		22: {"leda_cons", binary((*call).cons)},
		23: {"leda_set", binary((*call).set)},
		24: {"leda_length", unary((*call).length)},
		25: {"leda_item", binary((*call).item)},
		26: {"leda_next", binary((*call).next)},
		27: {"leda_union", setOperation(value.Union)},
		28: {"leda_intersection", setOperation(value.Intersection)},
		29: {"leda_difference", setOperation(value.Difference)},
		30: {"leda_subset", binary((*call).subset)},
		31: {"leda_member", binary((*call).member)},
		32: {"leda_query", (*call).query},
		33: {"leda_table", unary((*call).table)},
		34: {"leda_new_table", unary((*call).newTable)},
		35: {"leda_select", (*call).selectRows},
		36: {"leda_insert", (*call).insertRow},
		37: {"leda_delete", (*call).deleteRows},
		38: {"leda_tuple", binary((*call).tuple)},
	}
}

func (c *call) perform(op operation, x, y, z word) word {
	if op >= operation(len(c.bridge.actions)) {
		c.function = "leda.h"
		return c.misuse("there is no operation %d", op)
	}
	action := c.bridge.actions[op]
	c.function = action.function
	if !c.check(c.host.Reserve(0)) {
		return 0
	}
	return action.perform(c, x, y, z)
}

func (c *call) kindOf(handle word) word {
	v, _ := c.maybe(handle)
	return word(v.kind())
}

// pair gives two values that have one ordered type, and that type.
func (c *call) pair(x, y word, kinds ...kind) (a, b value.Value, t types.Type, ok bool) {
	first, ok := c.value(x, kinds...)
	second, alsoOK := c.value(y, kinds...)
	if !ok || !alsoOK {
		return a, b, nil, false
	}
	t, ok = c.elementType([]typed{first, second})
	return first.Value, second.Value, t, ok
}

func (c *call) compare(x, y word) word {
	if a, b, _, ok := c.pair(x, y); ok {
		return word(value.Compare(a, b))
	}
	return 0
}

func (c *call) printed(handle word) word {
	v, ok := c.value(handle)
	if !ok {
		return 0
	}
	text, err := value.Printer{Limit: mostItems}.Append(nil, v.Value)
	if err != nil {
		return c.misuse("%v", err)
	}
	return c.lendText(string(text))
}

func (c *call) lendText(text string) word {
	if !c.check(checkNoZero(text)) {
		return 0
	}
	return c.lend(text)
}

func (c *call) integer(n word) word { return c.handle(value.Int(int64(n)), types.Integer) }

func (c *call) getInteger(handle word) word {
	v, ok := c.value(handle, integerKind)
	if ok && !v.IsSmall() {
		return c.misuse("%s does not fit in 64 bits", value.Show(v.Value))
	}
	return word(v.Bits())
}

func (c *call) bigInteger(digits word) word {
	text, _ := c.text(digits)
	n, ok := value.ParseInt(text)
	if !ok {
		return c.misuse("%q is not an integer", text)
	}
	return c.handle(n, types.Integer)
}

func (c *call) real(bits word) word {
	x, err := external.Real(math.Float64frombits(uint64(bits)))
	c.check(err)
	return c.handle(x, types.Real)
}

func (c *call) getReal(handle word) word {
	v, _ := c.value(handle, realKind)
	return word(v.Bits())
}

func (c *call) boolean(b word) word { return c.handle(value.Bool(b != 0), types.Boolean) }

func (c *call) getBoolean(handle word) word {
	v, _ := c.value(handle, booleanKind)
	return word(v.Bits())
}

func (c *call) string(address word) word {
	text, _ := c.text(address)
	return c.newString(text)
}

func (c *call) newString(text string) word {
	s, err := external.String(text)
	c.check(err)
	return c.handle(s, types.String)
}

func (c *call) getString(handle word) word {
	if v, ok := c.value(handle, stringKind); ok {
		return c.lendText(v.Text())
	}
	return 0
}

func (c *call) bytes(address, size word) word {
	if bytes, ok := cArray[byte](c, size, address); ok && c.check(c.host.Reserve(int64(size))) {
		return c.newString(string(bytes))
	}
	return 0
}

func (c *call) getBytes(handle, sizeAddress word) word {
	v, ok := c.value(handle, stringKind)
	size, alsoOK := cArray[word](c, 1, sizeAddress)
	if !ok || !alsoOK {
		return 0
	}
	size[0] = word(v.ByteLen())
	return c.lend(v.Text())
}

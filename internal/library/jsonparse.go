package library

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// In a JSON string, a backslash and one of the letters stand for the character
// in the same position.
const (
	escapeLetters     = `"\/bfnrt`
	escapedCharacters = "\"\\/\b\f\n\r\t"
)

// A jsonParser reads JSON straight into LEDA's values. Package encoding/json would
// lose the order of keys, and cannot say what it expected where.
type jsonParser struct {
	host             native.Host
	text, origin     string
	at               int // the offset of the next byte
	values           int // how many have been read
	kinds            []*value.Constructor
	pair             *value.Constructor
	parts            []value.Value // of all the arrays and objects that are open
	strings, members recentValues
}

func parseJSON(host native.Host, args []value.Value) (value.Value, error) {
	like := args[2]
	p := jsonParser{
		host: host, text: strings.TrimPrefix(args[0].Text(), "\ufeff"), origin: args[1].Text(),
		kinds: like.Field(1).Constructor().Siblings, pair: like.Constructor(),
		strings: newRecentValues(args[0].ByteLen()), members: newRecentValues(args[0].ByteLen()),
	}
	j, err := p.value(0)
	p.skipSpace()
	if err == nil && p.at < len(p.text) {
		err = p.expected("the end of the text")
	}
	return j, err
}

func (p *jsonParser) errorf(format string, args ...any) error {
	before := p.text[:p.at]
	line, column := 1+strings.Count(before, "\n"), 1+utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:])
	return native.Faultf(value.IOError, "%s, line %d, column %d: %s", p.origin, line, column, fmt.Sprintf(format, args...))
}

func (p *jsonParser) expected(what string) error {
	rest := p.text[p.at:]
	switch next, _ := utf8.DecodeRuneInString(rest); {
	case rest == "":
		return p.errorf("expected %s, but the text ends", what)
	case strings.ContainsRune("'\u2018\u2019\u201c\u201d\u201e", next):
		return p.errorf(`expected %s, but found %c; a JSON string stands in straight double quotes`, what, next)
	case strings.HasPrefix(rest, "//"), strings.HasPrefix(rest, "/*"), next == '#':
		return p.errorf("expected %s, but found a comment, which JSON does not allow", what)
	}
	if end := strings.IndexAny(rest[1:], " \t\r\n,:[]{}"); end >= 0 {
		rest = rest[:1+end]
	}
	return p.errorf("expected %s, but found %.20q", what, rest)
}

// skipSpace also passes non-breaking spaces, which come with text copied from a page.
func (p *jsonParser) skipSpace() {
	for p.at < len(p.text) {
		if c := p.text[p.at]; c == ' ' || c == '\n' || c == '\t' || c == '\r' {
			p.at++
		} else if !p.accept("\u00a0") {
			return
		}
	}
}

// accept passes a token, if it comes next.
func (p *jsonParser) accept(token string) bool {
	found := p.at < len(p.text) && p.text[p.at] == token[0] && (len(token) == 1 || strings.HasPrefix(p.text[p.at:], token))
	if found {
		p.at += len(token)
	}
	return found
}

func (p *jsonParser) value(depth int) (value.Value, error) {
	var kind int
	var content value.Value
	var err error
	p.skipSpace()
	switch {
	case p.accept(`"`):
		kind = jsonString
		content, err = p.string()
	case p.accept("["):
		kind = jsonArray
		content, err = p.sequence("]", depth, p.value)
	case p.accept("{"):
		kind = jsonObject
		content, err = p.sequence("}", depth, p.sharedMember)
	case p.accept("true"):
		kind, content = jsonBoolean, value.Bool(true)
	case p.accept("false"):
		kind, content = jsonBoolean, value.Bool(false)
	case p.accept("null"):
		return p.kinds[jsonNull].Constant(), nil
	default:
		kind, content, err = p.number()
	}
	return p.host.Heap().NewVariant(p.kinds[kind], content), err
}

// sequence reads the parts of an array or object, and its closing bracket.
func (p *jsonParser) sequence(closer string, depth int, part func(depth int) (value.Value, error)) (value.Value, error) {
	if depth == deepestJSON {
		p.at-- // to the opening bracket
		return value.Value{}, p.errorf("JSON may not nest more than %d deep", deepestJSON)
	}
	first := len(p.parts)
	for p.skipSpace(); !p.accept(closer); p.skipSpace() {
		if len(p.parts) > first && !p.accept(",") {
			return value.Value{}, p.expected(`"," or "` + closer + `"`)
		}
		p.skipSpace()
		if strings.HasPrefix(p.text[p.at:], closer) {
			return value.Value{}, p.errorf("JSON allows no comma before %q", closer)
		}
		p.values++
		if p.values%pollEvery == 0 {
			if err := p.host.Reserve(0); err != nil {
				return value.Value{}, err
			}
		}
		v, err := part(depth + 1)
		if err != nil {
			return value.Value{}, err
		}
		p.parts = append(p.parts, v)
	}
	list := value.NewList(p.parts[first:])
	p.parts = p.parts[:first]
	return list, nil
}

func (p *jsonParser) member(depth int) (value.Value, error) {
	if !p.accept(`"`) {
		return value.Value{}, p.expected("a key in double quotes")
	}
	key, err := p.string()
	if err != nil {
		return value.Value{}, err
	}
	p.skipSpace()
	if !p.accept(":") {
		return value.Value{}, p.expected(`":"`)
	}
	v, err := p.value(depth)
	return p.host.Heap().NewVariant(p.pair, key, v), err
}

func (p *jsonParser) number() (kind int, number value.Value, err error) {
	rest := p.text[p.at:]
	numeral := rest[:len(rest)-len(strings.TrimLeft(rest, "0123456789+-.eE"))]
	digits := strings.TrimPrefix(numeral, "-")
	if digits == "" || !isDigit(rune(digits[0])) {
		return 0, number, p.expected("a value")
	}
	if len(digits) > 1 && digits[0] == '0' && isDigit(rune(digits[1])) {
		return 0, number, p.errorf("JSON allows no zero at the start of %.20q", numeral)
	}
	if n, ok := value.ParseInt(numeral); ok {
		p.at += len(numeral)
		return jsonInteger, n, nil
	}
	if x, ok := value.ParseReal(numeral); ok {
		p.at += len(numeral)
		return jsonReal, value.Float(x), nil
	}
	return 0, number, p.errorf("%.20q is not a number that a real can hold", numeral)
}

// string reads what follows an opening quote.
func (p *jsonParser) string() (value.Value, error) {
	opening := p.at - 1
	var unescaped []byte
	for run := p.at; p.at < len(p.text) && p.text[p.at] != '\n'; {
		switch c := p.text[p.at]; {
		case c == '"':
			p.at++
			return p.sharedString(string(unescaped) + p.text[run:p.at-1]), nil
		case c == '\\':
			unescaped = append(unescaped, p.text[run:p.at]...)
			r, err := p.escape()
			if err != nil {
				return value.Value{}, err
			}
			unescaped, run = utf8.AppendRune(unescaped, r), p.at
		case c < ' ':
			return value.Value{}, p.errorf("in a string, the character %q must be written with a backslash", c)
		default:
			p.at++
		}
	}
	p.at = opening
	return value.Value{}, p.errorf("this string is not closed on its line")
}

func (p *jsonParser) escape() (rune, error) {
	start := p.at
	if p.at+1 < len(p.text) {
		if i := strings.IndexByte(escapeLetters, p.text[p.at+1]); i >= 0 {
			p.at += 2
			return rune(escapedCharacters[i]), nil
		}
	}
	r, ok := p.codeUnit()
	if !ok {
		return 0, p.errorf(`this backslash starts no escape of JSON; a backslash itself is written \\`)
	}
	if utf16.IsSurrogate(r) {
		second, _ := p.codeUnit()
		r = utf16.DecodeRune(r, second)
		if r == utf8.RuneError {
			p.at = start
			return 0, p.errorf("%.6s is only half of a character", p.text[start:])
		}
	}
	return r, nil
}

// codeUnit reads an escape such as \u00e9, if one comes next.
func (p *jsonParser) codeUnit() (rune, bool) {
	digits, found := strings.CutPrefix(p.text[p.at:], `\u`)
	if !found || len(digits) < 4 {
		return 0, false
	}
	unit, err := strconv.ParseUint(digits[:4], 16, 16)
	if err == nil {
		p.at += len(`\u00e9`)
	}
	return rune(unit), err == nil
}

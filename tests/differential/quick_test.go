package differential

import (
	"fmt"
	"strings"
	"testing"

	"github.com/leda-lang/leda/internal/eval"
)

// numbers holds a variable of every kind that the engine has a quick form for. Those with a 0 in their names stay
// undefined, and the others take values at which arithmetic overflows.
const numbers = `
class Box; var i, i0 : integer; r, r0 : real; ints : array of integer; next : Box; end;
type pair : (none, both(i : integer; r : real));
var gi, gi0 : integer; gr : real; ints : array [-1..2] of integer; reals : array [0..2] of real;
    grid : array [0..1, 0..1] of integer; ints0 : array of integer := nil; flags : array [0..1] of boolean;
procedure work(i, j : integer; r : real; var vi : integer; var vr : real; box, box0 : Box; p, q : pair);
var i0 : integer; r0 : real;
begin
%s
end;
begin
    gi := 2; gr := 0.5; flags[0] := true;
    ints[-1] := 1; ints[0] := -2147483649; ints[1] := 9223372036854775807; reals[0] := 1e308; reals[1] := -0.0;
    grid[0, 0] := 1; grid[0, 1] := 0; grid[1, 1] := 3037000500;
    var box := Box(1, nil, 2.5, nil, [0, 1, -9223372036854775808], Box(7));
    work(1, 0, 3.0, ints[-1], gr, box, nil, both(2, 1e-308), none)
end.`

func (d *dice) integerPlace(depth int) string {
	if depth > 0 && d.oneIn(3) {
		return fmt.Sprintf(pick(d, "ints[%s]", "box.ints[%s]", "grid[%s, j]", "grid[i, %s]"), d.quickInteger(depth-1))
	} else if d.oneIn(25) {
		return pick(d, "i0", "gi0", "box.i0", "box0.i", "ints0[i]", "box.next.next.i")
	}
	return pick(d, "i", "j", "gi", "vi", "box.i", "box.next.i", "ints[i]", "ints[j]", "grid[i, i]")
}

func (d *dice) quickInteger(depth int) string {
	if depth > 0 && !d.oneIn(4) {
		return fmt.Sprint("(", d.quickInteger(depth-1), pick(d, " + ", " - ", " * ", " * ", " div ", " mod "), d.quickInteger(depth-1), ")")
	}
	return pick(d, d.integerPlace(depth), d.integerPlace(depth), pick(d, "0", "1", "(-3)", "2147483648", "p.i", "length(box.ints)"))
}

func (d *dice) realPlace() string {
	if d.oneIn(25) {
		return pick(d, "r0", "box.r0", "box0.r", "reals[gi]")
	}
	return pick(d, "r", "gr", "vr", "box.r", "reals[i]", "reals[j]", "reals[1 - i]")
}

func (d *dice) quickReal(depth int) string {
	if depth > 0 && !d.oneIn(4) {
		right := pick(d, d.quickReal(depth-1), d.quickReal(depth-1), d.quickInteger(depth-1))
		return fmt.Sprint("(", d.quickReal(depth-1), pick(d, " + ", " - ", " * ", " / "), right, ")")
	}
	return pick(d, d.realPlace(), d.realPlace(), d.realPlace(), pick(d, "0.0", "2.0", "1e300", "p.r", "p.r", "q.r"))
}

func (d *dice) quickTest(depth int) string {
	relation := pick(d, " = ", " <> ", " < ", " <= ", " > ", " >= ")
	switch kind := d.IntN(8); {
	case kind < 2 && depth > 0:
		return fmt.Sprint(pick(d, "(", "not ("), d.quickTest(depth-1), pick(d, " and ", " or "), d.quickTest(depth-1), ")")
	case kind == 2:
		return pick(d, "flags[j]", "flags[i]", "p = none", "q = none", "defined("+d.integerPlace(1)+")", "defined(box0.next)", "'ab'[i] = 'a'", "'é'[gi] <> 'a'")
	case kind < 5:
		return d.quickReal(depth) + relation + d.quickReal(depth)
	}
	return d.quickInteger(depth) + relation + d.quickInteger(depth)
}

func (d *dice) quickStatement() string {
	depth := d.IntN(3)
	switch d.IntN(4) {
	case 0:
		return fmt.Sprintf("%s := %s; writeln(i, ' ', j, ' ', gi, ' ', ints, ' ', grid, ' ', box)", d.integerPlace(1), d.quickInteger(depth))
	case 1:
		return fmt.Sprintf("%s := %s; writeln(r, ' ', gr, ' ', reals, ' ', box)", d.realPlace(), d.quickReal(depth))
	case 2:
		return fmt.Sprintf("writeln(%s)", pick(d, d.quickInteger(depth), d.quickReal(depth)))
	}
	return fmt.Sprintf("if %s then writeln('yes') else writeln('no')", d.quickTest(depth))
}

// Quick forms must give the values, and the errors, of the general nodes.
func TestQuickFormsBothWays(t *testing.T) {
	t.Parallel()
	for d := range seeds(t) {
		var statements []string
		for range 12 {
			statements = append(statements, "try "+d.quickStatement()+" on e : Error do writeln(e.message) end")
		}
		source := fmt.Sprintf(numbers, strings.Join(statements, ";\n"))
		want, _ := run(t, source, true, eval.Limits{})
		if strings.Count(want, "\n") != len(statements) {
			t.Fatalf("seed %d:\n%s\nprints\n%s", d.seed, source, want)
		}
		expectOneWay(t, d.seed, source, want, false)
	}
}

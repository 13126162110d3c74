package interp_test

import (
	"reflect"
	"testing"

	"github.com/leda-lang/leda/interp"
)

const withHoles = `
	import terms;
	type shape : (dot, pair(left, right : shape));
	external function total(items : logic list[integer]) : logic integer from Go;
	external function missing() : logic integer from Go;
	external procedure settle(var n : logic integer) from Go;
	function twice() : logic list[integer]; var n : logic integer; begin return [1, n, n] end;
	function count(cells : array of logic integer) : integer; begin return length(cells) end;
	relation paired(S : logic shape); begin paired(pair(_, dot)). end;
	relation same(A, B : logic integer); begin same(X, X). end;`

func loadWithHoles(t *testing.T) *interp.Program {
	return load(t, withHoles, interp.Config{Go: map[string]any{
		"total":   func(items []int) int { return items[0] + items[1] },
		"missing": func() *int { return nil },
		"settle":  func(n *int) { *n += 5 },
	}})
}

func TestAnswersWithHolesCross(t *testing.T) {
	p := loadWithHoles(t)
	for _, c := range []struct {
		goal string
		args []any
		want string
	}{
		{"append(A, B, $1)", []any{[]int{1}}, "[[] [1]][[1] []]"},
		{"append([1], [X], Whole), Text = str(Whole)", nil, "[<nil> [1 <nil>] [1, _1]]"},
		{"append([1], Back, Whole), Back = [2, 3]", nil, "[[2 3] [1 2 3]]"},
		{"paired(S)", nil, "[{pair [<nil> {dot []}]}]"},
		{"same($1, N)", []any{4}, "[4]"},
		{"same($1, N)", []any{(*int)(nil)}, "[<nil>]"},
		{"append([A], [2], _L), A = 1, N = total(_L)", nil, "[1 3]"},
		{"same(N, _), settle(N)", nil, "[5]"},
	} {
		if got, err := solutions(t.Context(), p, c.goal, c.args...); err != nil || got != c.want {
			t.Errorf("%s gives %q, %v; want %q", c.goal, got, err, c.want)
		}
	}
	var items []*int
	if err := p.Call(t.Context(), &items, "twice"); err != nil || !reflect.DeepEqual(items, []*int{new(1), nil, nil}) {
		t.Errorf("twice gives %v, %v", items, err)
	}
}

func TestHolesThatCannotCross(t *testing.T) {
	p := loadWithHoles(t)
	for goal, want := range map[string]string{
		"append([1], _, Whole)":             "column Whole: the list [1 | _1] ends in a hole",
		"append([1], [_], L), N = total(L)": "argument 1 of total: there is a hole, which a Go int cannot hold",
		"same(N, missing())":                "the result of missing: there is a nil",
	} {
		_, err := solutions(t.Context(), p, goal)
		wantError(t, err, want)
	}
	wantError(t, p.Call(t.Context(), new([]int), "twice"), "there is a hole, which a Go int cannot hold")
	wantError(t, p.Call(t.Context(), new(string), "twice"), "cannot hold a LEDA logic list[integer]")
	wantError(t, p.Call(t.Context(), nil, "count", []*int{nil}), "must be defined")
}

package interp_test

import (
	"reflect"
	"testing"

	"github.com/leda-lang/leda/interp"
)

func TestTuplesCross(t *testing.T) {
	type entry struct {
		Name  string
		Count int
	}
	p := load(t, `
		external function corner() : tuple[integer, integer] from Go;
		function flipped(pair : tuple[integer, string]) : tuple[string, integer]; begin return (pair[2], pair[1]) end;
		function board() : map[tuple[integer, integer], string];
		var marks : map[tuple[integer, integer], string];
		begin marks[corner()] := 'x'; return marks end;
		relation named(var P : tuple[integer, string]); begin named((1, 'a')). named((2, 'b')). end;`,
		interp.Config{Go: map[string]any{"corner": func() [2]int { return [2]int{3, 4} }}})
	for _, c := range []struct {
		routine string
		args    []any
		want    any
	}{
		{"flipped", []any{[]any{7, "a"}}, entry{"a", 7}},
		{"flipped", []any{struct{ N, S any }{7, "a"}}, []any{"a", int64(7)}},
		{"board", nil, map[[2]int]string{{3, 4}: "x"}},
	} {
		got := reflect.New(reflect.TypeOf(c.want))
		if err := p.Call(t.Context(), got.Interface(), c.routine, c.args...); err != nil || !reflect.DeepEqual(got.Elem().Interface(), c.want) {
			t.Errorf("%s%v gives %v, %v", c.routine, c.args, got.Elem(), err)
		}
	}
	if got, err := solutions(t.Context(), p, "named(P), P > $1", []any{1, "z"}); err != nil || got != "[[2 b]]" {
		t.Errorf("the query gives %q, %v", got, err)
	}
	wantError(t, p.Call(t.Context(), nil, "flipped", []any{7}), "has 2 parts, not 1")
	wantError(t, p.Call(t.Context(), nil, "flipped", []any{7, nil}), "must be defined")
	wantError(t, p.Call(t.Context(), nil, "flipped", ""), "cannot be a LEDA tuple[integer, string]")
	wantError(t, p.Call(t.Context(), new([]int), "flipped", []any{7, "a"}), "the result of flipped")
	wantError(t, p.Call(t.Context(), new([3]any), "flipped", []any{7, "a"}), "the result of flipped")
}

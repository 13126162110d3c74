package interp_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math"
	"os"
	"strings"
	"testing/fstest"
	"time"

	"github.com/leda-lang/leda/interp"
)

func ExampleProgram_Query() {
	ctx := context.Background()
	program, err := interp.Load(ctx, "lists.leda", `
		relation append[T](var A, B, C : list[T]);
		begin
			append([], L, L).
			append([H | T1], L, [H | R]) :- append(T1, L, R).
		end;`, interp.Config{})
	if err != nil {
		log.Fatal(err)
	}
	rows, err := program.Query(ctx, "append(Front, Back, $1)", []int{1, 2})
	if err != nil {
		log.Fatal(err)
	}
	defer rows.Close()
	for rows.Next() {
		var front, back []int
		if err := rows.Scan(&front, &back); err != nil {
			log.Fatal(err)
		}
		fmt.Println(front, back)
	}
	if err := rows.Err(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// [] [1 2]
	// [1] [2]
	// [1 2] []
}

func ExampleProgram_Call() {
	ctx := context.Background()
	program, err := interp.Load(ctx, "shapes.leda", `
		type point : (at(x, y : real));
		function middle(a, b : point) : point;
		begin return at((a.x + b.x) / 2, (a.y + b.y) / 2) end;`, interp.Config{})
	if err != nil {
		log.Fatal(err)
	}
	type point struct{ X, Y float64 }
	var middle point
	err = program.Call(ctx, &middle, "middle", point{0, 0}, point{3, 4})
	fmt.Println(middle, err)
	// Output: {1.5 2} <nil>
}

func ExampleLoadFS() {
	files := fstest.MapFS{
		"main.leda":      {Data: []byte("import greet; var who : string; begin readln(who); hello(who) end.")},
		"lib/greet.leda": {Data: []byte("module greet; export hello; procedure hello(s : string); begin writeln('hello, ', s) end;")},
	}
	config := interp.Config{Stdin: strings.NewReader("Leda\n"), Stdout: os.Stdout}
	if _, err := interp.LoadFS(context.Background(), files, "main.leda", config); err != nil {
		log.Fatal(err)
	}
	// Output: hello, Leda
}

func ExampleConfig_go() {
	ctx := context.Background()
	_, err := interp.Load(ctx, "words.leda", `
		external function words(text : string) : list[string] from Go;
		begin writeln(words('to be or not')) end.`,
		interp.Config{Stdout: os.Stdout, Go: map[string]any{"words": strings.Fields}})
	if err != nil {
		log.Fatal(err)
	}
	// Output: ['to', 'be', 'or', 'not']
}

func ExampleOracles() {
	ctx := context.Background()
	square := interp.Oracles{
		"io": func(n float64, yield func(s float64) bool) { yield(n * n) },
		"oi": func(s float64, yield func(n float64) bool) {
			if s >= 0 && yield(math.Sqrt(s)) && s > 0 {
				yield(-math.Sqrt(s))
			}
		},
	}
	_, err := interp.Load(ctx, "square.leda", `
		external relation square(var N, S : real) from Go;
		begin writeln([S where square(1.5, S)], [N where square(N, 9.0)]) end.`,
		interp.Config{Stdout: os.Stdout, Go: map[string]any{"square": square}})
	if err != nil {
		log.Fatal(err)
	}
	// Output: [2.25][3.0, -3.0]
}

func ExampleLimits() {
	const endless = "begin while true do begin end end."
	ctx, cancel := context.WithTimeout(context.Background(), 10*time.Millisecond)
	defer cancel()
	_, err := interp.Load(ctx, "endless.leda", endless, interp.Config{})
	fmt.Println(errors.Is(err, context.DeadlineExceeded))

	config := interp.Config{Limits: interp.Limits{Steps: 1000}}
	_, err = interp.Load(context.Background(), "endless.leda", endless, config)
	fmt.Println(errors.Is(err, interp.ErrLimit))
	// Output:
	// true
	// true
}

func ExampleError() {
	_, err := interp.Load(context.Background(), "oops.leda", "begin writeln('abc'[4]) end.", interp.Config{})
	if e, ok := errors.AsType[*interp.Error](err); ok {
		fmt.Println(e.File, e.Line, e.Class)
	}
	// Output: oops.leda 1 IndexError
}

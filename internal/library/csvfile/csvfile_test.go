package csvfile

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"
)

func TestRead(t *testing.T) {
	const fruit = `["name" "price"] ["fig" "2"]`
	for _, c := range []struct{ text, want string }{
		{"name,price\nfig,2", fruit},
		{"name;price\r\nfig;2\r\n", fruit},
		{"name\tprice\nfig\t2\n", fruit},
		{"sep=:\nname:price\nfig:2\n", fruit},
		{"\n name , \"price\" \n,\n\nfig, 2\n,\n", fruit},
		{"name,price,\nfig,2,\n", fruit},
		{"Fruit\nname,price\nfig,2\n", fruit},
		{"Fruit;\n;\nname;price\nfig;2\n", fruit},
		{"Fruit, by price\nname;price\nfig;2\n", fruit},
		{"Fruit, 2026\na,b,c\n1,2,3\n", `["a" "b" "c"] ["1" "2" "3"]`},
		{"name;price\nfig;2,5\nplum;1,5\n", `["name" "price"] ["fig" "2,5"] ["plum" "1,5"]`},
		{"name,tags\nfig,a;b\nplum,c;d\n", `["name" "tags"] ["fig" "a;b"] ["plum" "c;d"]`},
		{"price\n2,5\n1,5\n", `["price"] ["2,5"] ["1,5"]`},
		{",a\n0,\"x\n\"\"y\"\"\"\n", `["" "a"] ["0" "x\n\"y\""]`},
		{"", `[]`},
		{"\ufeffsep=:\r\nname:price\r\nfig:2\r\n", fruit},
		{"sep=a\nbanana\n", `["sep=a"] ["banana"]`},
		{"Fruit prices,\nname,price\nfig,2\n", fruit},
		{"Fruit,,\na,b,c\n1,2,3\n", `["a" "b" "c"] ["1" "2" "3"]`},
		{"Sales,,\n,,\nregion,2023,2024\nnorth,1,2\n", `["region" "2023" "2024"] ["north" "1" "2"]`},
		{"Who,,Size,\na,b,c,d\nx,y,1,2\n", `["a" "b" "c" "d"] ["x" "y" "1" "2"]`},
		{"Our staff\nname,city\nann,Rome\n", `["name" "city"] ["ann" "Rome"]`},
		{"name,\nann,\nbob,\n", `["name"] ["ann"] ["bob"]`},
		{"name;;\nann;;\n", `["name"] ["ann"]`},
		{"name\nann,\nbob,\n", `["name"] ["ann,"] ["bob,"]`},
		{"a;b,\n1;2,\n", `["a" "b,"] ["1" "2,"]`},
		{"name,\nann,3\nbob,4\n", `["name" ""] ["ann" "3"] ["bob" "4"]`},
		{"name,\n\nann,3\n", `["name" ""] ["ann" "3"]`},
		{"name,\nann,n/a\nbob,4\n", `["name" ""] ["ann" "n/a"] ["bob" "4"]`},
		{"name,\nann,\n\nbob,late\n", `["name" ""] ["ann" ""] ["bob" "late"]`},
		{"full name,,\nann,a,b\nbob,c,d\n", `["full name" "" ""] ["ann" "a" "b"] ["bob" "c" "d"]`},
		{"name,age,\nann,?,x\nbob,4,y\n", `["name" "age" ""] ["ann" "?" "x"] ["bob" "4" "y"]`},
		{"Born in\nann,1990\nbob,1985\n", `line 1: "Born in" could be a title or the header`},
		{"name\nann,3\nbob,4\n", `line 1: "name" could be a title or the header`},
		{"full name\nSmith, J\nDoe, A\n", `line 1: "full name" could be a title or the header`},
		{"tags\na;b;c\nd;e;f\n", `line 1: "tags" could be a title or the header`},
		{"a,b;c\n1,5;2\n", `line 1: the cells could be separated by "," or by ";"`},
		{"a,b\n1,2,3\n4,5,6\n", "line 1: this row has 2 cells, but line 2 has 3"},
		{"a,b\n1,2\n\n3,4,5\n", "line 4: this row has 3 cells, but the header on line 1 has 2"},
		{"a;b\nx;1,5\ny;2,5;\nz;3,5;9\nw;4,5\n", "line 4: this row has 3 cells"},
		{"a,b\n\"x\ny\",2\n3\n", "line 4: this row has only 1 of the 2 cells"},
		{"a,b\n1,\"2\n3,4\n", "line 2: a quotation mark opens a cell, but none closes it"},
		{"a,b\n1,\"2\" inch\n", "line 2: text follows the quotation mark"},
	} {
		table, err := Read(c.text, "")
		if err != nil {
			if !strings.HasPrefix(err.Error(), c.want) {
				t.Errorf("%q: got %v, want %s", c.text, err, c.want)
			}
			continue
		}
		got := fmt.Sprintf("%q", table.Header.Cells)
		for _, row := range table.Rows {
			got += fmt.Sprintf(" %q", row.Cells)
		}
		if got != c.want {
			t.Errorf("%q: got %s, want %s", c.text, got, c.want)
		}
	}
}

func TestNumbers(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{"a;b\n1.234,5;x\n", "1234.5"},
		{"a;b\n1.234;x\n2,5;y\n", "1234"},
		{"a;b\n1,234;0,5\n", "1.234"},
		{"a,b\n1.234,x\n", "1.234"},
		{"a,b\n\"1,234\",0.5\n", "1234"},
		{"a;b\n\u22121\u00a0234,5;x\n", "-1234.5"},
		{"a;b\n1,5E+03;x\n", "1.5e03"},
		{"a;b\n0,125;x\n", "0.125"},
		{"a;b\n1.234;x\n", `"1.234" is 1.234 with a decimal point, but 1234 with a decimal comma, and the file does not show which it uses`},
		{"a,b\n\"1,234\",x\n", `"1,234" is 1234 with a decimal point, but 1.234 with a decimal comma, and the file does not show which it uses`},
		{"a,b\n1.250,\"3,4\"\n2.125,none\n", "1.250"},
		{"a,b\n1.250,\"3,4\"\n", `"1.250" is 1.250 with a decimal point, but 1250 with a decimal comma, and the file does not show which it uses`},
		{"a;b\n1.250;1.250,75\n", "1250"},
		{"a;b\n1.250;0,5\n", "1250"},
		{"a;b\n1.250;3,4\n", `"1.250" is 1.250 with a decimal point, but 1250 with a decimal comma, and the file does not show which it uses`},
		{"a;b\n1,250;3.4\n", `"1,250" is 1250 with a decimal point, but 1.250 with a decimal comma, and the file does not show which it uses`},
		{"a,b\n1.2.3,x\n", `"1.2.3" is not a number`},
	} {
		table, err := Read(c.text, "")
		if err != nil {
			t.Fatal(err)
		}
		got, err := Number(table.Rows[0].Cells[0], table.DecimalMarks(nil)[0])
		if err != nil {
			got = err.Error()
		}
		if got != c.want {
			t.Errorf("%q: got %s, want %s", c.text, got, c.want)
		}
	}
}

func TestRowsWithoutAHeader(t *testing.T) {
	if rows, err := ReadRows("a;b\n1,5\n2,5\n", ""); err != nil || len(rows[0].Cells) != 2 || rows[1].Cells[0] != "1,5" {
		t.Errorf("got %v, %v", rows, err)
	}
	if rows, err := ReadRows("a|b\nc,d\ne,f\n", ""); err == nil || !strings.Contains(err.Error(), "separat") {
		t.Errorf("got %v and %v, though commas divide most rows", rows, err)
	}
}

func TestFormulasStayText(t *testing.T) {
	var out strings.Builder
	if err := Write(&out, [][]string{{"=1+1", "@SUM(A1)", "-2+3", "-2.5", "\t=x", "'=x", "'tis"}}); err != nil {
		t.Fatal(err)
	}
	if want := "'=1+1,'@SUM(A1),'-2+3,-2.5,\"'\t=x\",''=x,'tis\n"; out.String() != want {
		t.Errorf("got %q, want %q", out.String(), want)
	}
}

func TestWrittenRowsReadBack(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"a", "1", "5", ",", ";", "\t", "|", `"`, "'", "=", "-", " ", "\n", "\r", "\u00a0", "sep="}
	for range 20_000 {
		rows, width := make([][]string, 1+random.IntN(4)), 1+random.IntN(3)
		for i := range rows {
			rows[i] = make([]string, width)
			for range random.IntN(4 * width) {
				rows[i][random.IntN(width)] += pieces[random.IntN(len(pieces))]
			}
		}
		var out strings.Builder
		if err := Write(&out, rows); err != nil {
			t.Fatal(err)
		}
		table, err := Read(out.String(), "")
		if err != nil {
			t.Fatalf("%q: %v", out.String(), err)
		}
		got := [][]string{table.Header.Cells}
		for _, row := range table.Rows {
			got = append(got, row.Cells)
		}
		if !reflect.DeepEqual(got, rows) {
			t.Fatalf("%q reads as %q, not %q", out.String(), got, rows)
		}
	}
}

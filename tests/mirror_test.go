package tests

import (
	"strings"
	"testing"
)

// Where no index helps to look for a new row, few insertions may have the database do that.
func TestSQLiteInsertsWithoutSearching(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct{ index, statement, output string }{
		"NULL in a unique column": {"CREATE UNIQUE INDEX codes ON t (code)", "insert t(n: i, code: nil)", "600"},
		"among deletions":         {"", "begin insert t(n: i, code: 'c' + str(i)); if i mod 9 = 0 then delete t(n: i - 1) end", "534"},
		"again after a deletion":  {"", "begin insert t(n: i div 2); if i = 500 then begin delete t(n: 7); insert t(n: 7); insert t(n: 8) end end", "301"},
	} {
		t.Run(name, func(t *testing.T) {
			db := newSQLite(t)
			db.exec(`PRAGMA journal_mode = WAL; CREATE TABLE t (id integer PRIMARY KEY, n integer, code text);
				WITH RECURSIVE c (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < 400) INSERT INTO t (n) SELECT -n FROM c;` + c.index)
			got := db.trace(t, `stored table t(id, n : integer; code : string);
				begin for i := 1 to 600 do `+c.statement+`; write(length([I where t(I, N, _), N >= 0])) end.`)
			if searches := strings.Count(got.Stderr, "WHERE NOT EXISTS"); got.Stdout != c.output || searches > 100 {
				t.Errorf("the output is %q, after %d searches", got.Stdout, searches)
			}
		})
	}
}

package tests

import "testing"

func TestSQLiteViewOfASearch(t *testing.T) {
	t.Parallel()
	db := newSQLite(t)
	db.exec(`CREATE VIRTUAL TABLE note USING fts5(body); INSERT INTO note VALUES ('ripe figs'), ('plums');
		CREATE VIEW found AS SELECT rowid AS id, highlight(note, 0, '<', '>') AS body FROM note WHERE note MATCH 'figs' ORDER BY bm25(note)`)
	db.expect(t, `stored table found(id : integer; body : string); begin write([B where found(_, B)], length([I where found(I, _)])) end.`,
		"['ripe <figs>']1")
}

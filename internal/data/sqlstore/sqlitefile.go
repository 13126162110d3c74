package sqlstore

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"

	"github.com/ncruces/go-sqlite3"
	"github.com/ncruces/go-sqlite3/ext/fts5"
	"github.com/ncruces/go-sqlite3/ext/rtree"
)

// connect opens the file in the most capable way that its permissions allow.
func (d sqlite) connect(ctx context.Context) (connection, error) {
	path, err := filepath.Abs(d.file) // so that no name is taken for a URI
	if err != nil {
		return nil, err
	}
	c, err := openSQLite(ctx, path, "")
	if isRefusal(err) && exists(path) {
		c, err = openSQLite(ctx, path, readOnly)
	}
	if isRefusal(err) {
		if still := stillFileAt(path); still != nil {
			if c, err = openSQLite(ctx, path, readOnly+"&immutable=1"); err == nil {
				c.still = still
			}
		}
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", d.file, plain(err))
	}
	return c, nil
}

func isRefusal(err error) bool {
	return errors.Is(err, fs.ErrPermission) || errors.Is(err, sqlite3.READONLY) || errors.Is(err, sqlite3.CANTOPEN)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

const readOnly = "mode=ro"

// openSQLite takes the options of a URI, or "".
func openSQLite(ctx context.Context, path, options string) (*sqliteConnection, error) {
	name := path
	if options != "" {
		name = (&url.URL{Scheme: "file", Path: filepath.ToSlash(path), RawQuery: options}).String()
	}
	conn, err := startSQLite(ctx, name)
	if err != nil {
		return nil, err
	}
	c := &sqliteConnection{conn: conn, prepared: map[string]*sqlite3.Stmt{}, path: path}
	c.file, _ = os.Stat(path) // nil is the same as no other file
	if err = c.setUp(ctx); err == nil {
		err = c.loadModules(ctx)
	}
	if err != nil {
		c.close()
		return nil, err
	}
	return c, nil
}

// startSQLite gives an error where the driver panics, as when it gets no address space.
func startSQLite(ctx context.Context, name string) (_ *sqlite3.Conn, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("SQLite cannot start: %v", cause)
		}
	}()
	return sqlite3.OpenContext(sqlite3.WithMaxMemory(ctx, sqliteMemory), name)
}

// loadModules adds full-text search and R-trees, if the file has any virtual table.
func (c *sqliteConnection) loadModules(ctx context.Context) error {
	const query = "SELECT 1 FROM sqlite_schema WHERE type = 'table' AND rootpage = 0 LIMIT 1"
	isNeeded := false
	err := c.query(ctx, statement{sql: query}, func([]any) error {
		isNeeded = true
		return nil
	})
	if err != nil || !isNeeded {
		return err
	}
	return errors.Join(fts5.Register(c.conn), rtree.Register(c.conn), c.allowSearchInViews())
}

// allowSearchInViews marks the functions of full-text search as harmless, which a view needs.
// These stand-ins run only where no full-text table supplies the real one.
func (c *sqliteConnection) allowSearchInViews() (err error) {
	for name, arguments := range map[string]int{"match": 2, "bm25": -1, "highlight": -1, "snippet": -1} {
		err = errors.Join(err, c.conn.CreateFunction(name, arguments, sqlite3.INNOCUOUS, func(call sqlite3.Context, _ ...sqlite3.Value) {
			call.ResultError(fmt.Errorf("%s cannot be used here, apart from a search of a full-text table", name))
		}))
	}
	return err
}

// A stillFile is read without locks, because those of a write-ahead log need files in
// a folder where we cannot write. That is safe while the file stays as it is.
type stillFile struct {
	path string
	seen fs.FileInfo
}

var errStirred = errors.New("another program has changed the file meanwhile; to read beside one that writes takes the right to write in the file's folder")

// stillFileAt gives nil unless there is a file at path that nobody is writing.
func stillFileAt(path string) *stillFile {
	path, err := filepath.EvalSymlinks(path)
	if err != nil {
		return nil
	}
	seen, err := os.Stat(path)
	f := &stillFile{path, seen}
	if err != nil || f.hasWriter() {
		return nil
	}
	return f
}

func (f *stillFile) hasWriter() bool { return exists(f.path+"-wal") || exists(f.path+"-journal") }

func (f *stillFile) hasChanged() bool {
	now, err := os.Stat(f.path)
	return err != nil || !now.ModTime().Equal(f.seen.ModTime()) || now.Size() != f.seen.Size()
}

func (c *sqliteConnection) isOutdated() bool {
	return c.still != nil && (c.still.hasWriter() || c.still.hasChanged())
}

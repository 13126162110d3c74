package sqlstore

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/pgconn/ctxwatch"
)

// A postgresConnection sends and gets values as text. We need only four types, and
// the layers of pgx that know the others would slow the start of every program.
type postgresConnection struct{ conn *pgconn.PgConn }

const (
	connectTime = 15 * time.Second
	cancelTime  = 2 * time.Second // for the server to end a statement, before we hang up
)

func (d postgres) connect(ctx context.Context) (connection, error) {
	config, err := pgconn.ParseConfig(d.url)
	if err != nil { // its message may quote the password
		return nil, errors.New("the URL of the database, or a file that it names, is faulty; the form is postgres://USER:PASSWORD@HOST:PORT/DATABASE")
	}
	if config.ConnectTimeout == 0 {
		config.ConnectTimeout = connectTime
	}
	config.BuildContextWatcherHandler = func(conn *pgconn.PgConn) ctxwatch.Handler {
		return &pgconn.CancelRequestContextWatcherHandler{Conn: conn, DeadlineDelay: cancelTime}
	}
	config.RuntimeParams["client_encoding"] = "UTF8"
	conn, err := pgconn.ConnectConfig(ctx, config)
	if err != nil {
		lines := strings.Split(cmp.Or(errors.Unwrap(err), err).Error(), "\n") // one for each way that was tried
		return nil, fmt.Errorf("cannot connect to PostgreSQL: %s", lines[len(lines)-1])
	}
	// Reals must come back exactly, and compiling a plan takes longer than most of
	// our statements.
	settings := fmt.Sprintf("SET lock_timeout = %d; SET extra_float_digits = 3; SET jit = off", patience.Milliseconds())
	if conn.ParameterStatus("server_encoding") == "SQL_ASCII" { // any bytes; we can say where bad ones are
		settings += "; SET client_encoding = SQL_ASCII"
	}
	c := postgresConnection{conn}
	if _, err := c.execute(ctx, []statement{{sql: settings}}); err != nil {
		c.close()
		return nil, err
	}
	return c, nil
}

func stateOf(err error) string {
	if reported, ok := errors.AsType[*pgconn.PgError](err); ok {
		return reported.Code
	}
	return ""
}

func asTexts(args []any) [][]byte {
	texts := make([][]byte, len(args))
	for i, arg := range args {
		if arg != nil {
			texts[i] = fmt.Append([]byte{}, arg)
		}
	}
	return texts
}

func fromText(text []byte, typeID uint32) (any, error) {
	const boolean, bigint, doublePrecision = 16, 20, 701 // as PostgreSQL numbers them
	switch {
	case text == nil:
		return nil, nil
	case typeID == boolean:
		return string(text) == "t", nil
	case typeID == bigint:
		return strconv.ParseInt(string(text), 10, 64)
	case typeID == doublePrecision:
		return strconv.ParseFloat(string(text), 64)
	}
	return string(text), nil
}

func (c postgresConnection) execute(ctx context.Context, statements []statement) ([]int, error) {
	results, err := c.send(ctx, statements).ReadAll()
	if err != nil {
		return nil, err
	}
	counts := make([]int, len(results))
	for i, result := range results {
		counts[i] = int(result.CommandTag.RowsAffected())
		if statements[0].sql == "COMMIT" && result.CommandTag.String() == "ROLLBACK" {
			return nil, errBroken
		}
	}
	return counts, nil
}

// send sends statements all at once. One alone, without parameters, may be a script.
func (c postgresConnection) send(ctx context.Context, statements []statement) *pgconn.MultiResultReader {
	if len(statements) == 1 && statements[0].args == nil {
		return c.conn.Exec(ctx, statements[0].sql)
	}
	batch := &pgconn.Batch{}
	for _, s := range statements {
		batch.ExecParams(s.sql, asTexts(s.args), nil, nil, nil)
	}
	return c.conn.ExecBatch(ctx, batch)
}

// postgresRows are read as the server sends them.
type postgresRows struct {
	result *pgconn.ResultReader
	row    []any
	err    error
}

func (c postgresConnection) open(ctx context.Context, s statement) rows {
	result := c.conn.ExecParams(ctx, s.sql, asTexts(s.args), nil, nil, nil)
	return &postgresRows{result: result, row: make([]any, len(result.FieldDescriptions()))}
}

func (r *postgresRows) next() []any {
	if !r.result.NextRow() {
		return nil
	}
	fields := r.result.FieldDescriptions()
	for i, text := range r.result.Values() {
		if r.row[i], r.err = fromText(text, fields[i].DataTypeOID); r.err != nil {
			return nil
		}
	}
	return r.row
}

func (r *postgresRows) close() error {
	_, failure := r.result.Close()
	return cmp.Or(r.err, failure)
}

func (c postgresConnection) inTransaction() bool { return !c.isLost() && c.conn.TxStatus() != 'I' }

func (c postgresConnection) isLost() bool { return c.conn.IsClosed() }

func (postgresConnection) isOutdated() bool { return false }

func (c postgresConnection) close() {
	ctx, cancel := context.WithTimeout(context.Background(), cancelTime)
	defer cancel()
	_ = c.conn.Close(ctx) // the server rolls back whatever is left
}

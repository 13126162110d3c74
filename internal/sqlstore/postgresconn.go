package sqlstore

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/pgconn/ctxwatch"
)

type postgresConnection struct{ conn *pgx.Conn }

const (
	connectTime = 15 * time.Second
	cancelTime  = 2 * time.Second // for the server to end a statement, before we hang up
)

func (d postgres) connect(ctx context.Context) (connection, error) {
	config, err := pgx.ParseConfig(d.url)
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
	conn, err := pgx.ConnectConfig(ctx, config)
	if err != nil {
		lines := strings.Split(errors.Unwrap(err).Error(), "\n") // one for each way that was tried
		return nil, fmt.Errorf("cannot connect to PostgreSQL: %s", lines[len(lines)-1])
	}
	// A plan made while a table was empty would not suit it later, and compiling one
	// takes longer than most of our statements.
	settings := fmt.Sprintf("SET lock_timeout = %d; SET jit = off; SET plan_cache_mode = force_custom_plan", patience.Milliseconds())
	c := postgresConnection{conn}
	if _, err := conn.Exec(ctx, settings); err != nil {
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

func (c postgresConnection) execute(ctx context.Context, statements []statement) ([]int, error) {
	if s := statements[0]; len(statements) == 1 {
		tag, err := c.conn.Exec(ctx, s.sql, s.args...)
		if err == nil && s.sql == "COMMIT" && tag.String() == "ROLLBACK" {
			err = errBroken
		}
		return []int{int(tag.RowsAffected())}, err
	}
	batch, counts := &pgx.Batch{}, make([]int, len(statements))
	for i, s := range statements {
		batch.Queue(s.sql, s.args...).Exec(func(tag pgconn.CommandTag) error {
			counts[i] = int(tag.RowsAffected())
			return nil
		})
	}
	return counts, c.conn.SendBatch(ctx, batch).Close()
}

func (c postgresConnection) query(ctx context.Context, s statement, visit func([]any) error) error {
	rows, err := c.conn.Query(ctx, s.sql, s.args...)
	if err != nil {
		return err
	}
	defer rows.Close()
	for rows.Next() {
		row, err := rows.Values()
		if err == nil {
			err = visit(row)
		}
		if err != nil {
			return err
		}
	}
	return rows.Err()
}

func (c postgresConnection) inTransaction() bool {
	return !c.isLost() && c.conn.PgConn().TxStatus() != 'I'
}

func (c postgresConnection) isLost() bool { return c.conn.IsClosed() }

func (c postgresConnection) close() {
	ctx, cancel := context.WithTimeout(context.Background(), cancelTime)
	defer cancel()
	_ = c.conn.Close(ctx) // the server rolls back whatever is left
}

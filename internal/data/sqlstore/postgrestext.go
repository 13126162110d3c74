package sqlstore

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/leda-lang/leda/internal/data/table"
)

// This file reads PostgreSQL's columns as strings: those of text, and those of the
// types that LEDA lacks. It leaves the session's time zone and styles alone, because
// the views, defaults and triggers of other programs depend on them.

// JSON has dates in ISO form, whatever the session's style.
const (
	isoDate      = `(to_json(%s) #>> '{}')`
	isoTimestamp = `replace(to_json(%s) #>> '{}', 'T', ' ')`
	isoInstant   = `(CASE WHEN isfinite(%s) THEN replace(to_json(%[1]s AT TIME ZONE 'UTC') #>> '{}', 'T', ' ') || '+00' ELSE %[1]s::text END)`

	// isoInterval writes all the fields, as in P0Y0M3DT0H5M0S, and drops those that are 0.
	isoInterval = `(CASE WHEN isfinite(%s) THEN 'P' || coalesce(nullif(rtrim(substr(regexp_replace(
		concat('P', extract(year FROM %[1]s), 'Y', extract(month FROM %[1]s), 'M', extract(day FROM %[1]s), 'DT',
			extract(hour FROM %[1]s), 'H', extract(minute FROM %[1]s), 'M', trim_scale(extract(second FROM %[1]s)::numeric), 'S'),
		'(?<=[A-Z])0[A-Z]', '', 'g'), 2), 'T'), ''), 'T0S') ELSE %[1]s::text END)`
)

// asUUID gives the uuid that reads as a string, or NULL if there is none.
const asUUID = `(CASE WHEN %s ~ '^[0-9a-f]{8}(-[0-9a-f]{4}){4}[0-9a-f]{8}$' THEN %[1]s::uuid END)`

// notUTF8 tests text in the encoding SQL_ASCII, whose characters are bytes.
const notUTF8 = `%s !~ '^([\x01-\x7f]|([\xc2-\xdf]|\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|` +
	`([\xe1-\xec\xee\xef]|\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf])[\x80-\xbf])*$'`

// textForm gives the format that reads a family as text, or "" if a cast will do.
func textForm(family string) string {
	switch family {
	case "date":
		return isoDate
	case "timestamp":
		return isoTimestamp
	case "timestamptz":
		return isoInstant
	case "interval":
		return strings.Join(strings.Fields(isoInterval), " ")
	case "money":
		return "%s::numeric::text"
	case "bytea":
		return "(chr(92) || 'x' || encode(%s, 'hex'))"
	case "inet":
		return "abbrev(%s)" // a cast would add /32
	}
	return ""
}

// takesAnyText reports whether every string can be cast to the column's family.
func (found catalogued) takesAnyText() bool {
	return slices.Contains([]string{"text", "varchar", "bpchar", "citext"}, found.family)
}

func (d *postgres) convertText(c *column, found catalogued) {
	c.read = cmp.Or(textForm(found.family), c.read)
	if found.family == "money" {
		c.write = "%s::numeric::money"
	}
	if found.collation != "" {
		c.read = "(" + c.read + ` COLLATE "default")` // which never takes two strings for one
	}
	if isPlain := found.family == "text" || found.family == "varchar"; !isPlain || found.collation != "" {
		c.seek = found.seeker(c)
	}
	if d.encoding == "SQL_ASCII" {
		c.misfit = fmt.Sprintf(notUTF8, c.read)
	}
	length, _ := found.bounds()
	isPadded := found.family == "bpchar"
	switch {
	case !found.takesAnyText(), length > 0 && d.encoding == "SQL_ASCII": // which counts bytes
		c.askWhatItHolds()
	case length > 0 || isPadded:
		c.alters = c.roundTripDiffers
		c.holdOnly(func(v any) bool {
			text := v.(string)
			return (length == 0 || utf8.RuneCountInString(text) <= length) && !(isPadded && strings.HasSuffix(text, " "))
		})
	}
}

// askWhatItHolds leaves it to the server to say what c would make of a value.
func (c *column) askWhatItHolds() {
	db := c.relation.db
	var latest any // that it holds; a statement asks about one value several times
	c.alters = c.roundTripDiffers
	c.refusal = func(stored any) error {
		if stored == latest {
			return nil
		}
		p := db.newParameters()
		kept, err := db.attempt(p.statement("SELECT %s", c.roundTrip(p.bind(stored, c.Type))))
		switch {
		case stateOf(err) != "", err == nil && kept != stored && !c.isText():
			return fmt.Errorf("it is %s in the database", c.sqlType)
		case err != nil:
			return err
		case kept != stored:
			return fmt.Errorf("it is %s in the database, which would store %s", c.sqlType, show(kept))
		}
		latest = stored
		return nil
	}
}

// attempt gives the one value that a query finds. An error does no harm to the
// transaction under way.
func (db *Database) attempt(s statement) (result any, err error) {
	err = db.use(func(c connection) error {
		query := func() error {
			return visitAll(c.open(db.ctx, s), func(row []any) error {
				result = row[0]
				return nil
			})
		}
		if !c.inTransaction() {
			return query()
		}
		if _, err := c.execute(db.ctx, []statement{{sql: "SAVEPOINT attempt"}}); err != nil {
			return err
		}
		failure := query()
		_, err := c.execute(db.ctx, []statement{{sql: "ROLLBACK TO attempt; RELEASE attempt"}})
		return cmp.Or(err, failure)
	})
	return result, err
}

// echoes reports whether text survives the server's encoding. It leaves an error of
// any other kind for the next statement to meet.
func (db *Database) echoes(text string) bool {
	echo, err := db.attempt(statement{"SELECT $1::text", []any{text}})
	if err != nil {
		return !db.isBadValue(err)
	}
	return echo == text
}

// keepsUTF8 reports whether the server stores the very bytes that we send.
func (d postgres) keepsUTF8() bool { return d.encoding == "UTF8" || d.encoding == "SQL_ASCII" }

func (d postgres) accepts(stored any, t *table.Type) error {
	text, _ := stored.(string)
	if strings.Contains(text, "\x00") || t.IsStructure() && strings.Contains(strings.ReplaceAll(text, `\\`, ""), `\u0000`) {
		return errors.New("PostgreSQL has no room for the character chr(0) in a string")
	}
	if !d.keepsUTF8() && utf8.RuneCountInString(text) < len(text) && !d.carries(text) {
		return fmt.Errorf("the database's encoding, %s, lacks one of its characters", d.encoding)
	}
	return nil
}

func (d postgres) byCodePoint(x string) string {
	if d.keepsUTF8() {
		return x + ` COLLATE "C"`
	}
	return "convert_to(" + x + ", 'UTF8')"
}

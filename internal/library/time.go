package library

import (
	"time"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

func (l *Library) timeRoutines() routines {
	l.started = time.Now()
	known := layouts{}
	return routines{
		"clock":    pure(func([]value.Value) value.Value { return value.Float(time.Since(l.started).Seconds()) }),
		"unixTime": pure(func([]value.Value) value.Value { return value.Int(time.Now().Unix()) }),
		"zoneOffset": pure(func([]value.Value) value.Value {
			_, offset := time.Now().Zone()
			return intValue(offset)
		}),
		"sleep": plain(sleep), "momentAt": plain(momentAt), "toUnixTime": plain(toUnixTime),
		"addMonths": plain(addMonths), "formatTime": plain(known.formatTime), "parseLike": plain(known.parseTime),
	}
}

func sleep(host native.Host, args []value.Value) (value.Value, error) {
	err := native.OutputError(host.Streams().Out.Flush())
	for start := time.Now(); err == nil; err = host.Reserve(0) {
		left := args[0].Float() - time.Since(start).Seconds()
		if left <= 0 {
			break
		}
		time.Sleep(time.Duration(min(left, pollInterval.Seconds()) * float64(time.Second)))
	}
	return value.Value{}, err
}

// A moment holds the fields of a dateTime, from the year to the second.
type moment [6]int

func momentOf(t time.Time) moment {
	year, month, day := t.Date()
	hour, minute, second := t.Clock()
	return moment{year, int(month), day, hour, minute, second}
}

// time gives the instant of m in UTC, if the calendar has it.
func (m moment) time() (time.Time, bool) {
	const shortestMonth = 28
	t := time.Date(m[0], time.Month(m[1]), m[2], m[3], m[4], m[5], 0, time.UTC)
	for field, n := range m {
		if !fitsField(n, field) {
			return t, false
		}
	}
	return t, m[0] > 0 && (m[2] <= shortestMonth || t.Day() == m[2])
}

// fitsField reports whether a field of a moment can be written as n. The year 0 can.
func fitsField(n, field int) bool {
	least, most := moment{0, 1, 1, 0, 0, 0}, moment{9999, 12, 31, 23, 59, 59}
	return least[field] <= n && n <= most[field]
}

func (m moment) value(host native.Host, like value.Value) value.Value {
	v := host.Heap().NewVariant(like.Constructor())
	for i, n := range m {
		*v.Field(i) = intValue(n)
	}
	return v
}

func timeOf(v value.Value) (time.Time, error) {
	var m moment
	fits := true
	for i := range m {
		n, isSmall := v.Field(i).Small()
		m[i] = int(n)
		fits = fits && isSmall && int64(m[i]) == n
	}
	if t, exists := m.time(); fits && exists {
		return t, nil
	}
	return time.Time{}, native.Faultf(value.ArithmeticError, "there is no such date or time as %s", value.Show(v))
}

func momentAt(host native.Host, args []value.Value) (value.Value, error) {
	if seconds := args[0]; seconds.BitLen() <= 40 {
		m := momentOf(time.Unix(seconds.Int(), 0).UTC())
		if _, exists := m.time(); exists {
			return m.value(host, args[1]), nil
		}
	}
	return value.Value{}, outsideCalendar()
}

func outsideCalendar() error {
	return native.Faultf(value.ArithmeticError, "the date would lie outside the years 1 to 9999")
}

func addMonths(host native.Host, args []value.Value) (value.Value, error) {
	t, err := timeOf(args[0])
	if err != nil {
		return value.Value{}, err
	}
	if months := args[1]; months.BitLen() <= 20 {
		const dayBeforeFirst = 0
		monthEnd := time.Date(t.Year(), t.Month()+time.Month(months.Int())+1, dayBeforeFirst, 0, 0, 0, 0, time.UTC)
		m := moment{monthEnd.Year(), int(monthEnd.Month()), min(t.Day(), monthEnd.Day()), t.Hour(), t.Minute(), t.Second()}
		if _, exists := m.time(); exists {
			return m.value(host, args[0]), nil
		}
	}
	return value.Value{}, outsideCalendar()
}

func toUnixTime(_ native.Host, args []value.Value) (value.Value, error) {
	t, err := timeOf(args[0])
	return value.Int(t.Unix()), err
}

package table

// Reads lists the tables that a computation has read, so that its result can be
// kept until one of them changes. Tables that the computation made itself do not
// count.
type Reads struct {
	space    *Space
	began    moment
	versions map[*Table]moment

	checked moment // when no table of versions was last seen to have changed
	stale   bool

	stored bool   // whether one of the tables is stored
	stamp  string // of the database, before the first of those was read
}

// NewReads makes an empty list for a computation that is about to begin.
func (s *Space) NewReads() *Reads { return &Reads{space: s, began: s.now, checked: s.now} }

// Watch sends each later read of a table to reads, or nowhere if that is nil. It
// gives the list that was being filled, for the caller to put back.
func (s *Space) Watch(reads *Reads) (outer *Reads) {
	outer, s.reads = s.reads, reads
	return outer
}

// read notes that t is about to be read.
func (t *Table) read() error {
	if t.stored != nil {
		if err := t.enlist(); err != nil {
			return err
		}
	}
	if reads := t.space.reads; reads != nil && reads != t.readIn {
		return reads.note(t)
	}
	return nil
}

func (r *Reads) note(t *Table) (err error) {
	if t.stored != nil && !r.stored {
		if r.stamp, err = r.space.Database.Stamp(); err != nil {
			return err
		}
		r.stored = true
	}
	r.add(t, t.version)
	t.readIn = r
	return nil
}

func (r *Reads) add(t *Table, version moment) {
	if t.stored == nil && t.born > r.began {
		return
	}
	if earlier, known := r.versions[t]; known && earlier != version || version != t.version {
		r.stale = true
	}
	if r.versions == nil {
		r.versions = map[*Table]moment{}
	}
	r.versions[t] = version
}

// Include notes that r's computation has used the result of another.
func (r *Reads) Include(other *Reads) {
	if other == r {
		return
	}
	for t, version := range other.versions {
		r.add(t, version)
	}
	if other.stored && !r.stored {
		r.stored, r.stamp = true, other.stamp
	}
	r.stale = r.stale || other.stale || other.stored && other.stamp != r.stamp
}

// Changed reports whether a table has changed since it was read. That takes two
// comparisons while no table at all changes, and a query if one is stored.
func (r *Reads) Changed() (bool, error) {
	if r.checked != r.space.now && !r.stale {
		for t, version := range r.versions {
			r.stale = r.stale || t.version != version
		}
		r.checked = r.space.now
	}
	if r.stored && !r.stale {
		stamp, err := r.currentStamp()
		if err != nil {
			return true, err
		}
		r.stale = stamp != r.stamp
	}
	return r.stale, nil
}

// currentStamp first brings the stored tables into any open transaction, since to use
// a result is to read them.
func (r *Reads) currentStamp() (string, error) {
	if len(r.space.savepoints) > 0 {
		for t := range r.versions {
			if t.stored == nil {
				continue
			}
			if err := t.enlist(); err != nil {
				return "", err
			}
		}
	}
	return r.space.Database.Stamp()
}

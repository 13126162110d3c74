package constraint

import "github.com/leda-lang/leda/internal/rules/constraint/domain"

// With "x < y" and "y < x", narrowing would take one value from each domain in turn, until a
// billion had gone. So when a task has run many times in one go, the solver notes the linear
// inequalities that run during its next turns. If those contradict each other, which
// inequality.go finds by algebra, it fails at once. In small domains,
// to creep to the end is cheaper than that.
//
// If they do not, and the task still creeps on, then narrowing no longer wakes it. That
// loses no solution and admits no wrong one, because a filling still does.

type creep struct {
	suspect      *task // nil unless inequalities are being noted
	suspectUntil int   // the count of its runs at which that ends
	noted        system
	hasFarToGo   bool // a wide domain has narrowed since the last suspicion
}

const (
	suspiciousRuns = 64
	notedRuns      = 16 // several may go by in one round of a cycle
	wearyRuns      = 1000
)

// watchForCreep is called before each run of a task. It reports false if it has found
// that there is no solution.
func (s *solver) watchForCreep(t *task) bool {
	if t == s.suspect && t.runs >= s.suspectUntil {
		s.suspect = nil
		return !s.noted.isContradictory(s)
	}
	// The runs that raise suspicion lie ever further apart, so the algebra stays a small cost.
	if s.hasFarToGo && t.runs >= max(suspiciousRuns, 2*s.suspectUntil) {
		s.creep = creep{suspect: t, suspectUntil: t.runs + notedRuns}
	}
	return true
}

// wakeUnlessWeary wakes tasks for a narrowing. Along a chain of n tasks, one may have to
// run n times, and so that many do not count.
func (s *solver) wakeUnlessWeary(w *watch) {
	for ; w != nil; w = w.next {
		if t := w.task; t.solver != s || t.runs < wearyRuns+s.woken {
			s.enqueue(t)
		}
	}
}

// isWide reports whether a task could grow weary in creeping through a domain.
func isWide(d domain.Domain) bool { return domain.Int(wearyRuns / 2).Less(d.High.Minus(d.Low)) }

// runsAway reports whether an infinite domain has a huge bound or gap. With "x > y * y" and
// "y > x * x", the size of that would double at each turn.
func runsAway(d domain.Domain) bool {
	const mostBits = 1 << 12
	return !d.IsFinite() && d.Bits() > mostBits
}

func (s *solver) isNoting() bool { return s.suspect != nil && !s.isSupposing }

// noteLinear notes that a sum is within some bounds.
func (s *solver) noteLinear(n *sum, bounds domain.Interval) {
	if s.isNoting() {
		s.noted.add(s, n, bounds)
	}
}

// noteOrder notes that factor * low <= high.
func (s *solver) noteOrder(low, high number, factor int64) {
	if s.isNoting() {
		s.noted.add(s, newSum(term{domain.Int(factor), low}, term{domain.Int(-1), high}), domain.AtMost(domain.Int(0)))
	}
}

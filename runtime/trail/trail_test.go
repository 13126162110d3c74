package trail

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func neverDead(*int, int) bool { return false }

// The model keeps a copy of all the variables with each choice point.
func TestBacktrackingRestoresWhatWasThere(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	s := New[int, int](neverDead)
	variables := make([]int, 20)
	var copies [][]int
	for turn := range 20 * shortestTidied {
		switch action := random.IntN(1000); {
		case action < 3 || len(copies) == 0:
			s.Push(len(copies), 0)
			copies = append(copies, slices.Clone(variables))
		case action < 4 && len(copies) > 1:
			copies = copies[:len(copies)-1]
			s.Cut(len(copies) + 1)
		case action < 5:
			last := len(copies) - 1
			if resume, _ := s.Backtrack(); resume != last || !slices.Equal(variables, copies[last]) {
				t.Fatalf("turn %d: resumed %d with %v, not %d with %v", turn, resume, variables, last, copies[last])
			}
			copies = copies[:last]
		default:
			s.Assign(&variables[random.IntN(len(variables))], turn)
		}
	}
	s.Unwind(1)
	if !slices.Equal(variables, copies[0]) {
		t.Errorf("unwinding gave %v, not %v", variables, copies[0])
	}
}

func TestTrailIsEmptyWithoutAChoicePoint(t *testing.T) {
	s, x := New[int, int](neverDead), 0
	s.Assign(&x, 1)
	s.Push(0, 0)
	s.Assign(&x, 2)
	s.Cut(1)
	if s.Trailed() != 0 || x != 2 {
		t.Errorf("%d entries, and x is %d", s.Trailed(), x)
	}
}

func TestTrailDoesNotGrowInALoopThatCommits(t *testing.T) {
	x := 0
	s := New[int, int](func(variable *int, _ int) bool { return variable != &x })
	s.Push(0, 0)
	for turn := range 10 * shortestTidied {
		s.Push(0, 0)
		s.Assign(&x, turn+1)
		s.Assign(new(int), turn)
		s.Cut(2)
	}
	if s.Trailed() > shortestTidied {
		t.Errorf("the trail has %d entries", s.Trailed())
	}
	s.Backtrack()
	if x != 0 {
		t.Errorf("x is %d after backtracking", x)
	}
}

package computed

import (
	"testing"
	"time"
)

func three(r *Random, level int) [3]int64 {
	return [3]int64{r.Next(level, false), r.Next(level, false), r.Next(level, false)}
}

func TestSeededAsInBash(t *testing.T) {
	var r Random
	for seed, want := range map[int64][3]int64{42: {17772, 26794, 1435}, 0: {20814, 24386, 149}} {
		r.Seed(0, seed)
		if got := three(&r, 0); got != want {
			t.Errorf("seed %d gives %v, want %v", seed, got, want)
		}
	}
}

func TestSubshellHasItsOwnSequence(t *testing.T) {
	var parent Random
	parent.Seed(0, 42)
	child := parent
	if got := three(&child, 1); got == three(&parent, 0) {
		t.Errorf("both got %v", got)
	}
}

func TestSecondsCountOnFromAnAssignment(t *testing.T) {
	var s Seconds
	s.Set(time.Unix(1000, 0), 30)
	if got := s.Get(time.Unix(1005, 0)); got != 35 {
		t.Errorf("got %d, want 35", got)
	}
}

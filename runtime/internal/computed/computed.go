// Package computed is the state behind RANDOM and SECONDS, whose values are computed each time they are read.
package computed

import (
	"math/rand/v2"
	"time"
)

// Random is the Park-Miller generator, folded as in bash, so that a seeded script gets the numbers it expects.
// Its methods take the shell's $BASH_SUBSHELL: a copy that finds itself at another level picks a seed of its own,
// so entering a subshell costs nothing. The zero value is not yet seeded.
type Random struct {
	state    uint32
	last     uint32 // the same number never comes twice running
	seededAt int    // the level, plus one
}

// Seed is RANDOM=seed.
func (r *Random) Seed(level int, seed int64) { *r = Random{state: uint32(seed), seededAt: level + 1} }

// Next is $RANDOM. With unfolded, it is that of bash up to 5.0.
func (r *Random) Next(level int, unfolded bool) int64 {
	if r.seededAt != level+1 {
		r.seededAt, r.state = level+1, rand.Uint32()
	}
	for {
		if r.state == 0 {
			r.state = 123459876
		}
		r.state = uint32(uint64(r.state) * 16807 % (1<<31 - 1))
		n := r.state
		if !unfolded {
			n ^= r.state >> 16
		}
		if n &= 0x7fff; n != r.last {
			r.last = n
			return int64(n)
		}
	}
}

// Seconds is the Unix time at which SECONDS was 0.
type Seconds int64

// Set is SECONDS=n.
func (s *Seconds) Set(now time.Time, n int64) { *s = Seconds(now.Unix() - n) }

// Get is $SECONDS.
func (s Seconds) Get(now time.Time) int64 { return now.Unix() - int64(s) }

// Package inline does a small program's work in place of starting it, when nothing but the clock could tell.
// This package decides whether a call may be tried; the utilities are under runtime/internal/utility.
// Read inline.go first, then inline_linux.go.
package inline

// Input says where standard input comes from, and whether the caller can wait for it.
type Input struct {
	// IsPiped says that the command is a stage, and that the one before it may not have ended.
	IsPiped bool
	// MayWait allows a short wait for the end of a pipe.
	MayWait bool
}

// Result is what came of an attempt.
type Result struct {
	Outcome Outcome
	Status  int      // if it is Done
	Reason  string   // if it is not
	Args    []string // if not nil, the program is to be started with these: the other operands have been done
}

// Outcome says what the caller is to do next. Unless it is Done or Waiting, that is to start the program.
type Outcome uint8

const (
	Unknown   Outcome = iota // it is no utility that the shell knows
	Done                     // the work is done, and its output written
	Declined                 // for a reason of its own
	Streaming                // there is much data, or it comes slowly, so later stages had better be programs too
	Waiting                  // the input has not ended, and MayWait was not set
)

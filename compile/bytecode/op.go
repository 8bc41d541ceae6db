// Package bytecode defines the instructions that the compiler writes and the VM runs, and can list and check them.
// Bytecode is never stored, so none of this is a stable format. Read op.go first, then code.go.
package bytecode

// Op is an instruction's operation. The table in table.go gives each one's operand, stack effect and meaning.
type Op uint8

const (
	// The heart of the set.
	PUSHWORD Op = iota
	EXPAND
	GLOB
	PIPE
	SPAWN
	WAIT
	JMPIFZ

	// Values and assignments.
	STRING
	ARITH
	STORE
	STOREAT
	ARRAY
	DONE
	DROP

	// Control.
	JUMP
	JMPIFNZ
	NOT
	STATUS
	LOOP
	NEXT
	SELECT
	REPEAT
	ENDLOOP
	CASE
	HOLD
	DEFINE
	END

	// Subshells, and what a command's surroundings change.
	FORK
	DETACH
	REDIRECT
	SCOPE
	TIME
	UNWIND

	// The tests of [[ ]], which set a flag and leave $? alone until RESULT.
	CHECK
	MATCH
	REGEX
	INVERT
	JMPIFT
	JMPIFF
	RESULT

	// Shortcuts that only the optimiser writes.
	PUSHVAR
	PUSHARG
	TEST
	LOCAL
	RETURN
	BREAK

	// HOOK is never compiled: the VM puts it over instructions that a trap or a tracer watches.
	HOOK

	// Arithmetic, which has a stack of integers.
	NUMBER
	HOLE
	LOAD
	SET
	NAME
	KEY
	FETCH
	PUT
	DUP
	POP
	NEG
	LNOT
	BNOT
	BOOL
	GOTO
	GOTOZ
	ANDTHEN
	ORELSE
	YIELD
	ADD
	SUB
	MUL
	DIV
	MOD
	POW
	SHL
	SHR
	AND
	OR
	XOR
	LT
	LE
	GT
	GE
	EQ
	NE

	// NumOps counts the operations.
	NumOps
)

// Instr is one instruction.
type Instr struct {
	Op    Op
	Flags Flags
	A     int32 // the operand: a slot, a number, or an index into one of the Code's tables
	B     int32 // where to jump, if the operation can
	Site  int32 // the command it came from, as an index into Code.Sites
}

// OtherSpelling is the B of a MATCH written "=", and of an INVERT written "! ( … )". Only set -x cares.
const OtherSpelling = 1

// Flags refine an instruction.
type Flags uint16

const (
	Tested     Flags = 1 << iota // a failure is expected, so set -e and the ERR trap let it pass
	Appends                      // += rather than =
	Temporary                    // the assignment, or the redirection's command, has a scope of its own
	Declares                     // the array is an argument of declare or its kin
	Splits                       // the value is unquoted
	Keeps                        // CASE leaves the subject on the stack
	Decides                      // ARITH is a command: it sets $? rather than pushing a value
	Heads                        // ARITH is in the head of a for loop: it sets the flag of [[ ]]
	Finishes                     // the assignment ends its command, so no DONE follows
	Extends                      // x=$x…, done as an append
	Negated                      // MATCH is != rather than ==
	Immediate                    // the right operand is in B, not on the stack
	Leads                        // the first redirection of a simple command, before which it is traced
	Redirected                   // a REDIRECT that Leads has come before this SPAWN
	Begins                       // the first instruction of a command that the DEBUG trap sees
)

// flagNames has the flags that a listing shows, in the order of their bits.
var flagNames = [...]string{"tested", "append", "temporary", "argument", "split", "keep", "status", "flag", "done", "extend", "negated"}

// KeyOnTop, as the B of PUT, says that the key was evaluated after the value.
const KeyOnTop = 1

// MaySpread, as the B of PUSHVAR, says that the word is "$name" among fields, which a nameref to a[@] makes several.
const MaySpread = 1

// InBraces, as the B of PUSHARG, says that the parameter is written as ${1}, which a message shows.
const InBraces = 1

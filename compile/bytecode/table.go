package bytecode

// Info describes an operation, for the listing, the checker and the manual alike.
type Info struct {
	Name    string
	Operand string // what A stands for; empty if nothing
	Stack   string // before and after
	Meaning string

	pops, pushes int8
	blocks       int8 // how many it opens or closes
	flow         flow
}

// everything, as a count of pops, is all that the command has pushed.
const everything = -1

// flow says where control goes after an operation.
type flow uint8

const (
	onward   flow = iota
	branches      // to B or onward
	jumps         // to B
	stops
)

// Info returns the operation's row of the table.
func (op Op) Info() *Info { return &table[op] }

// String returns the operation's name.
func (op Op) String() string { return table[op].Name }

// Jumps reports whether B is an address.
func (op Op) Jumps() bool { return table[op].flow == branches || table[op].flow == jumps }

// Meaning returns a sentence on what the instruction does: its operation's, unless a flag changes that.
func (in Instr) Meaning() string {
	switch {
	case in.Op == ARITH && in.Flags&Decides != 0:
		return "Run the arithmetic below; set $? to 1 if it gives 0, else to 0."
	case in.Op == ARITH && in.Flags&Heads != 0:
		return "Run the arithmetic below, and set the flag unless it gives 0."
	case in.Op == ARITH:
		return "Run the arithmetic below, and push the result."
	case in.Op == STORE && in.Flags&(Appends|Extends) != 0:
		return "Append the value to the variable."
	case in.Op == STORE && in.Flags&Temporary != 0:
		return "Assign the value to the variable, for this command only."
	case in.Op == MATCH && in.Flags&Negated != 0:
		return "Set the flag unless the value matches the pattern."
	case in.Op == CASE && in.Flags&Keeps != 0:
		return "Jump if the value matches the pattern."
	}
	return table[in.Op].Meaning
}

var table = [NumOps]Info{
	PUSHWORD: {"PUSHWORD", "word", "-- word", "Push a word as it was written.", 0, 1, 0, onward},
	EXPAND:   {"EXPAND", "", "word -- fields", "Substitute in the word, then split it on IFS.", 1, 1, 0, onward},
	GLOB:     {"GLOB", "", "fields -- fields", "Replace each pattern with the file names it matches.", 1, 1, 0, onward},
	PIPE:     {"PIPE", "", "--", "Make a pipe from the next stage to the one after it.", 0, 0, 0, onward},
	SPAWN:    {"SPAWN", "", "fields -- job", "Start the function, builtin or program that the first field names.", everything, 1, 0, onward},
	WAIT:     {"WAIT", "", "job --", "Wait for the job, and set $? to its status.", everything, 0, 0, onward},
	JMPIFZ:   {"JMPIFZ", "", "--", "Jump if $? is 0.", 0, 0, 0, branches},

	STRING:  {"STRING", "", "word -- value", "Substitute in the word, without splitting it.", 1, 1, 0, onward},
	ARITH:   {"ARITH", "expression", "-- value", "Run the arithmetic below; push the result, or set $? from it.", 0, 1, 0, onward},
	STORE:   {"STORE", "variable", "value --", "Assign the value to the variable.", 1, 0, 0, onward},
	STOREAT: {"STOREAT", "target", "value --", "Assign the value to one element of the array.", 1, 0, 0, onward},
	ARRAY:   {"ARRAY", "target", "--", "Expand the list, and assign it or pass it to declare.", 0, 0, 0, onward},
	DONE:    {"DONE", "", "--", "End a command that has no name, and set $?.", 0, 0, 0, onward},
	DROP:    {"DROP", "", "value --", "Throw the value away.", 1, 0, 0, onward},

	JUMP:    {"JUMP", "", "--", "Jump.", 0, 0, 0, jumps},
	JMPIFNZ: {"JMPIFNZ", "", "--", "Jump if $? is not 0.", 0, 0, 0, branches},
	NOT:     {"NOT", "", "--", "Turn $? from 0 into 1, or from anything else into 0.", 0, 0, 0, onward},
	STATUS:  {"STATUS", "number", "--", "Set $?.", 0, 0, 0, onward},
	LOOP:    {"LOOP", "loop", "fields --", "Begin a loop, over the fields if there are any.", everything, 0, 1, onward},
	NEXT:    {"NEXT", "variable", "--", "Assign the loop's next field, or jump if there is none.", 0, 0, 0, branches},
	SELECT:  {"SELECT", "variable", "--", "Show the menu and assign the choice, or jump at the end of input.", 0, 0, 0, branches},
	REPEAT:  {"REPEAT", "", "--", "Remember $? as the loop's status, and jump back.", 0, 0, 0, jumps},
	ENDLOOP: {"ENDLOOP", "", "--", "End the loop, and set $? to its status.", 0, 0, -1, onward},
	CASE:    {"CASE", "word", "value -- value", "If the value matches the pattern, drop it and jump.", 0, 0, 0, branches},
	HOLD:    {"HOLD", "", "value --", "Keep the value aside for the patterns that follow.", 1, 0, 1, onward},
	DEFINE:  {"DEFINE", "function", "--", "Define the function; its body is compiled when first called.", 0, 0, 0, onward},
	END:     {"END", "", "--", "End this code, or this subshell.", 0, 0, 0, stops},

	FORK:     {"FORK", "subshell", "-- job", "Start a subshell on the code that follows, and jump past it.", 0, 1, 0, branches},
	DETACH:   {"DETACH", "", "job --", "Leave the job running in the background, and set $!.", everything, 0, 0, onward},
	REDIRECT: {"REDIRECT", "redirection", "--", "Redirect a descriptor; jump past the command if that fails.", 0, 0, 1, branches},
	SCOPE:    {"SCOPE", "", "--", "Open a scope for the assignments in front of a command.", 0, 0, 1, onward},
	TIME:     {"TIME", "", "--", "Start a clock, which reports when it is unwound.", 0, 0, 1, onward},
	UNWIND:   {"UNWIND", "number", "--", "Undo that many redirections, scopes and clocks.", 0, 0, 0, onward},

	CHECK:  {"CHECK", "test", "values --", "Test one or two values, and set the flag.", everything, 0, 0, onward},
	MATCH:  {"MATCH", "word", "value --", "Set the flag if the value matches the pattern.", 1, 0, 0, onward},
	REGEX:  {"REGEX", "word", "value --", "Set the flag and BASH_REMATCH from the regular expression.", 1, 0, 0, onward},
	INVERT: {"INVERT", "", "--", "Invert the flag.", 0, 0, 0, onward},
	JMPIFT: {"JMPIFT", "", "--", "Jump if the flag is set.", 0, 0, 0, branches},
	JMPIFF: {"JMPIFF", "", "--", "Jump if the flag is not set.", 0, 0, 0, branches},
	RESULT: {"RESULT", "", "--", "Set $? from the flag.", 0, 0, 0, onward},

	PUSHVAR: {"PUSHVAR", "variable", "-- fields", "Push the variable's value.", 0, 1, 0, onward},
	PUSHARG: {"PUSHARG", "argument", "-- fields", "Push the positional parameter.", 0, 1, 0, onward},
	TEST:    {"TEST", "test", "fields --", "Do what [ or test does, unless it has been redefined.", everything, 0, 0, onward},
	LOCAL:   {"LOCAL", "locals", "fields --", "Make local variables, unless local has been redefined.", everything, 0, 0, onward},
	RETURN:  {"RETURN", "", "fields --", "Leave the function, unless return has been redefined.", everything, 0, 0, onward},
	BREAK:   {"BREAK", "number", "fields --", "Unwind and jump, unless break or continue has been redefined.", everything, 0, 0, branches},

	HOOK: {"HOOK", "", "--", "Tell a trap or a tracer, then run the instruction underneath.", 0, 0, 0, onward},

	NUMBER:  {"NUMBER", "constant", "-- n", "Push a number.", 0, 1, 0, onward},
	HOLE:    {"HOLE", "template", "-- n", "Push the number that a substitution gave.", 0, 1, 0, onward},
	LOAD:    {"LOAD", "variable", "-- n", "Push the variable as a number.", 0, 1, 0, onward},
	SET:     {"SET", "variable", "n -- n", "Assign the number to the variable.", 1, 1, 0, onward},
	NAME:    {"NAME", "template", "-- place", "Find the variable whose name is built here.", 0, 1, 0, onward},
	KEY:     {"KEY", "template", "-- place", "If the subscript is a key rather than arithmetic, push it and jump.", 0, 0, 0, branches},
	FETCH:   {"FETCH", "template", "place -- n", "Push the element or variable as a number.", 1, 1, 0, onward},
	PUT:     {"PUT", "template", "place n -- n", "Assign the number to the element or variable.", 2, 1, 0, onward},
	DUP:     {"DUP", "", "n -- n n", "Copy the top number.", 1, 2, 0, onward},
	POP:     {"POP", "", "n --", "Throw the number away.", 1, 0, 0, onward},
	NEG:     {"NEG", "", "n -- n", "Negate.", 1, 1, 0, onward},
	LNOT:    {"LNOT", "", "n -- n", "Give 1 for 0, else 0.", 1, 1, 0, onward},
	BNOT:    {"BNOT", "", "n -- n", "Flip every bit.", 1, 1, 0, onward},
	BOOL:    {"BOOL", "", "n -- n", "Give 0 for 0, else 1.", 1, 1, 0, onward},
	GOTO:    {"GOTO", "", "--", "Jump.", 0, 0, 0, jumps},
	GOTOZ:   {"GOTOZ", "", "n --", "Jump if the number is 0.", 1, 0, 0, branches},
	ANDTHEN: {"ANDTHEN", "", "n --", "If the number is 0, keep it and jump.", 1, 0, 0, branches},
	ORELSE:  {"ORELSE", "", "n --", "If the number is not 0, keep it and jump.", 1, 0, 0, branches},
	YIELD:   {"YIELD", "", "n --", "End the expression with this result.", 1, 0, 0, stops},
	ADD:     {"ADD", "", "a b -- n", "Add.", 2, 1, 0, onward},
	SUB:     {"SUB", "", "a b -- n", "Subtract.", 2, 1, 0, onward},
	MUL:     {"MUL", "", "a b -- n", "Multiply.", 2, 1, 0, onward},
	DIV:     {"DIV", "", "a b -- n", "Divide.", 2, 1, 0, onward},
	MOD:     {"MOD", "", "a b -- n", "Take the remainder.", 2, 1, 0, onward},
	POW:     {"POW", "", "a b -- n", "Raise to a power.", 2, 1, 0, onward},
	SHL:     {"SHL", "", "a b -- n", "Shift left.", 2, 1, 0, onward},
	SHR:     {"SHR", "", "a b -- n", "Shift right.", 2, 1, 0, onward},
	AND:     {"AND", "", "a b -- n", "Keep the bits that both have.", 2, 1, 0, onward},
	OR:      {"OR", "", "a b -- n", "Keep the bits that either has.", 2, 1, 0, onward},
	XOR:     {"XOR", "", "a b -- n", "Keep the bits that only one has.", 2, 1, 0, onward},
	LT:      {"LT", "", "a b -- n", "Give 1 if a < b, else 0.", 2, 1, 0, onward},
	LE:      {"LE", "", "a b -- n", "Give 1 if a <= b, else 0.", 2, 1, 0, onward},
	GT:      {"GT", "", "a b -- n", "Give 1 if a > b, else 0.", 2, 1, 0, onward},
	GE:      {"GE", "", "a b -- n", "Give 1 if a >= b, else 0.", 2, 1, 0, onward},
	EQ:      {"EQ", "", "a b -- n", "Give 1 if a = b, else 0.", 2, 1, 0, onward},
	NE:      {"NE", "", "a b -- n", "Give 1 if a and b differ, else 0.", 2, 1, 0, onward},
}

package vars

import (
	"math"
	"unsafe"
)

// Attrs is a set of the attributes that declare gives.
type Attrs uint16

const (
	Indexed     Attrs = 1 << iota // -a
	Associative                   // -A
	Integer                       // -i
	Nameref                       // -n
	ReadOnly                      // -r
	Traced                        // -t
	Exported                      // -x
	Capitalize                    // -c
	Lowercase                     // -l
	Uppercase                     // -u
	Dynamic                       // computed by the shell when read, like RANDOM
	Declared                      // exists even without a value, as after "local x"

	// AnyArray is either kind of array.
	AnyArray = Indexed | Associative
	// Indirect marks a variable whose Value field is not simply its value.
	Indirect = AnyArray | Nameref | Dynamic
	// Guarded marks a variable for which assigning is more than storing.
	Guarded = ^(Declared | Traced)
)

// Var is one variable. A declared array that was never assigned has its attribute, but a nil Array or Assoc.
// Read an Array or an Assoc freely, but change it only through Table.OwnArray or Table.OwnAssoc.
type Var struct {
	value Value
	Array *Array
	Assoc *Assoc
	outer *Var   // the variable that this local one hides
	spare uint32 // bytes after the value that Append may fill
	scope uint16
	Attrs Attrs
}

// Value returns a scalar's value, or the name that a nameref refers to.
func (v *Var) Value() Value { return v.value }

// IsPlain reports whether Value is what $name gives, and is set. v may be nil.
func (v *Var) IsPlain() bool { return v != nil && v.Attrs&Indirect == 0 && v.value.data != nil }

// Store replaces the value, whatever the attributes say.
func (v *Var) Store(value Value) { v.value, v.spare = value, 0 }

// Append adds to the value in amortised constant time. Strings read earlier are prefixes, so they do not change.
func (v *Var) Append(tail string) {
	if tail == "" && v.value.IsSet() {
		return
	}
	var buffer []byte
	if v.spare > 0 && len(tail) <= int(v.spare) {
		buffer = unsafe.Slice(v.value.data, v.value.n+int64(v.spare))[:v.value.n]
	} else {
		head := v.value.String()
		buffer = append(make([]byte, 0, 2*len(head)+len(tail)+24), head...)
	}
	buffer = append(buffer, tail...)
	v.value, v.spare = Str(View(buffer)), uint32(min(uint64(cap(buffer)-len(buffer)), math.MaxUint32))
}

// First returns what $name gives: a scalar's value, or an array's element 0.
func (v *Var) First() Value {
	switch {
	case v.Attrs&Indexed != 0:
		return v.Array.Get(0)
	case v.Attrs&Associative != 0:
		return v.Assoc.Get("0")
	}
	return v.value
}

// Len counts the elements; a scalar that is set has one.
func (v *Var) Len() int {
	switch {
	case v.Attrs&AnyArray != 0:
		return v.Array.Len() + v.Assoc.Len()
	case v.value.IsSet():
		return 1
	}
	return 0
}

// AppendValues appends what ${name[@]} gives.
func (v *Var) AppendValues(dst []Value) []Value {
	switch {
	case v.Attrs&Indexed != 0:
		return v.Array.AppendValues(dst, 0, v.Array.Len())
	case v.Attrs&Associative != 0:
		for _, value := range v.Assoc.All {
			dst = append(dst, value)
		}
	case v.value.IsSet():
		dst = append(dst, v.value)
	}
	return dst
}

// AppendKeys appends what ${!name[@]} gives.
func (v *Var) AppendKeys(dst []Value) []Value {
	switch {
	case v.Attrs&Indexed != 0:
		for index := range v.Array.All {
			dst = append(dst, Int(index))
		}
	case v.Attrs&Associative != 0:
		for key := range v.Assoc.All {
			dst = append(dst, Str(key))
		}
	case v.value.IsSet():
		dst = append(dst, Int(0))
	}
	return dst
}

// HasValue reports whether anything was assigned, even an empty array.
func (v *Var) HasValue() bool { return v.value.IsSet() || v.Array != nil || v.Assoc != nil }

// Exists reports whether the variable was assigned or declared.
func (v *Var) Exists() bool { return v.Attrs != 0 || v.value.IsSet() }

// IsGlobal reports whether the variable is outside every function and temporary assignment.
func (v *Var) IsGlobal() bool { return v.scope == 0 }

// Outer returns the variable that v hides, or nil. It is only for reading.
func (v *Var) Outer() *Var { return v.outer }

// Clear forgets the value and the attributes.
func (v *Var) Clear() { *v = Var{outer: v.outer, scope: v.scope} }

// copyFrom takes the value and the attributes of another variable.
func (v *Var) copyFrom(from *Var) {
	v.Store(from.value)
	v.Attrs, v.Array, v.Assoc = from.Attrs, nil, nil
	if from.Array != nil {
		v.Array = from.Array.clone(0)
	}
	if from.Assoc != nil {
		v.Assoc = from.Assoc.Clone()
	}
}

// Attribute letters, in the order that declare prints them, which is also the order of the bits.
const attrLetters = "aAinrtxclu"

// Letters returns the attributes as declare spells them.
func (a Attrs) Letters() string {
	var letters []byte
	for i := range len(attrLetters) {
		if a&(1<<i) != 0 {
			letters = append(letters, attrLetters[i])
		}
	}
	return string(letters)
}

// AttrFor returns the attribute that a letter of declare stands for, or 0.
func AttrFor(letter byte) Attrs {
	for i := range len(attrLetters) {
		if attrLetters[i] == letter {
			return 1 << i
		}
	}
	return 0
}

// Package snapshot carries a shell's state to another process of the same program. It is no stable format.
//
// One Codec both writes and reads, so each part of the state is described once, by a function that names its fields.
package snapshot

import "encoding/binary"

// Codec writes values or, if it came from Reading, reads them. The zero value is ready to write.
type Codec struct {
	out     []byte
	in      string
	reading bool
	damaged bool
}

// Reading returns a codec that reads what another has written. Damaged input yields zeros, never a panic.
func Reading(saved string) *Codec { return &Codec{in: saved, reading: true} }

// IsReading tells which way the codec works.
func (c *Codec) IsReading() bool { return c.reading }

// Written returns all that has been written.
func (c *Codec) Written() string { return string(c.out) }

// Complete reports whether the input was whole, and has all been read.
func (c *Codec) Complete() bool { return !c.damaged && c.in == "" }

// Reject marks the input as damaged.
func (c *Codec) Reject() { c.damaged, c.in = true, "" }

// Integer is the types that Number carries.
type Integer interface {
	~int | ~int32 | ~int64 | ~uint8 | ~uint16 | ~uint32 | ~uint64
}

// Number carries an integer of any type.
func Number[T Integer](c *Codec, n *T) {
	if !c.reading {
		c.out = binary.AppendVarint(c.out, int64(*n))
		return
	}
	value, size := binary.Varint([]byte(c.in[:min(len(c.in), binary.MaxVarintLen64)]))
	if size <= 0 {
		c.Reject()
		value, size = 0, 0
	}
	*n, c.in = T(value), c.in[size:]
}

// Int carries integers.
func (c *Codec) Int(numbers ...*int) {
	for _, n := range numbers {
		Number(c, n)
	}
}

// Bool carries truth values.
func (c *Codec) Bool(values ...*bool) {
	for _, value := range values {
		var n uint8
		if *value {
			n = 1
		}
		if Number(c, &n); c.reading {
			*value = n != 0
		}
	}
}

// Count carries the number of items that follow, each of which takes at least a byte.
func (c *Codec) Count(n int) int {
	if Number(c, &n); c.reading && (n < 0 || n > len(c.in)) {
		c.Reject()
		return 0
	}
	return n
}

// String carries strings.
func (c *Codec) String(values ...*string) {
	for _, s := range values {
		if n := c.Count(len(*s)); c.reading {
			*s, c.in = c.in[:n], c.in[n:]
		} else {
			c.out = append(c.out, *s...)
		}
	}
}

// Strings carries lists of strings.
func (c *Codec) Strings(lists ...*[]string) {
	for _, list := range lists {
		Slice(c, list, func(s *string) { c.String(s) })
	}
}

// Slice carries a list, each of whose items is carried by item.
func Slice[S ~[]T, T any](c *Codec, list *S, item func(*T)) {
	if n := c.Count(len(*list)); c.reading && n > 0 {
		*list = make(S, n)
	}
	for i := range *list {
		item(&(*list)[i])
	}
}

// Map carries a map, each of whose values is carried by item.
func Map[T any](c *Codec, entries *map[string]T, item func(*T)) {
	n := c.Count(len(*entries))
	if !c.reading {
		for key, value := range *entries {
			c.String(&key)
			item(&value)
		}
		return
	}
	if n > 0 {
		*entries = map[string]T{}
	}
	for range n {
		var key string
		var value T
		c.String(&key)
		item(&value)
		(*entries)[key] = value
	}
}

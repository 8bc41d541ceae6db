package token

// Pos is a place in source text.
type Pos struct {
	Line   int32 // counted from 1
	Offset int32 // in bytes, from the start of the input
}

// Span is the stretch of source from Start up to, but not including, End.
type Span struct {
	Start, End Pos
}

// Extent returns the span itself, so that whatever embeds a Span can tell where it stands.
func (s Span) Extent() Span { return s }

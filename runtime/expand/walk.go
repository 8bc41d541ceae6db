package expand

// EachCode calls visit for the code inside a word, which may be nil.
func (w *Word) EachCode(visit func(Code)) {
	if w == nil {
		return
	}
	for _, part := range w.Parts {
		codes := [...]Code{part.Code, nil, nil}
		if p := part.Param; p != nil {
			p.Index.EachCode(visit)
			p.Arg.EachCode(visit)
			p.Arg2.EachCode(visit)
			codes[1], codes[2] = p.Offset, p.Count
		}
		for _, code := range codes {
			if code != nil {
				visit(code)
			}
		}
	}
}

// EachCode calls visit for the code inside a subscript, which may be nil. The arithmetic holds all that the key does.
func (s *Subscript) EachCode(visit func(Code)) {
	if s != nil {
		visit(s.Index)
	}
}

// EachCode calls visit for the code inside an array literal, which may be nil.
func (a *Array) EachCode(visit func(Code)) {
	if a == nil {
		return
	}
	for _, element := range a.Elements {
		element.Key.EachCode(visit)
		element.Value.EachCode(visit)
	}
}

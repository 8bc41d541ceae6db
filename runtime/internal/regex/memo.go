package regex

// A memo records which branches have been reached at which positions. A second visit can find nothing that the
// first did not, so the time is bounded by the size of the program times the length of the text.
type memo struct {
	rows   [][]uint64 // for each branch, a bit for each position; made on first use
	length int

	// With back-references, what lies ahead depends on the groups they name, so those are part of a visit.
	referenced uint16
	visits     map[visit]struct{}
}

type visit struct {
	branch, at int
	slots      [18]int
}

// maxVisits bounds the memory for back-references. Forgetting costs time but changes no result.
const maxVisits = 1 << 18

func newMemo(r *Regexp, length int) *memo {
	if r.referenced != 0 {
		return &memo{referenced: r.referenced, visits: map[visit]struct{}{}}
	}
	return &memo{rows: make([][]uint64, r.branches), length: length}
}

// visit records a visit, and reports whether there has been one before.
func (m *memo) visit(branch, at int, slots []int) bool {
	if m.referenced != 0 {
		return m.visitWithGroups(branch, at, slots)
	}
	if m.rows[branch] == nil {
		m.rows[branch] = make([]uint64, m.length/64+1)
	}
	word, bit := &m.rows[branch][at/64], uint64(1)<<(at%64)
	seen := *word&bit != 0
	*word |= bit
	return seen
}

func (m *memo) visitWithGroups(branch, at int, slots []int) bool {
	key := visit{branch: branch, at: at}
	for i := range key.slots {
		if m.referenced>>(i/2+1)&1 != 0 {
			key.slots[i] = slots[i+2]
		}
	}
	if _, seen := m.visits[key]; seen {
		return true
	}
	if len(m.visits) >= maxVisits {
		clear(m.visits)
	}
	m.visits[key] = struct{}{}
	return false
}

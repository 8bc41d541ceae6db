package vars

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
)

// The slots under test: two each of scalars, indexed arrays and associative arrays.
const modelSlots = 6

// binding is a variable as the model sees it. A scalar has its text under the key "".
type binding map[string]string

// modelled is a table beside the plainest model of one: a stack of scopes, all copied for a subshell.
type modelled struct {
	table     *Table
	scopes    []map[Slot]binding
	inherited int      // how many of the scopes are the parent's, and so are never closed
	loans     []func() // each runs a borrower to its end
}

func (m *modelled) subshell(table *Table) *modelled {
	child := &modelled{table: table, inherited: len(m.scopes)}
	for _, scope := range m.scopes {
		copied := map[Slot]binding{}
		for slot, b := range scope {
			copied[slot] = maps.Clone(b)
		}
		child.scopes = append(child.scopes, copied)
	}
	return child
}

// find returns the innermost scope that has the slot.
func (m *modelled) find(slot Slot) int {
	depth := len(m.scopes) - 1
	for m.scopes[depth][slot] == nil {
		depth--
	}
	return depth
}

type walk struct {
	*rand.Rand
	t       *testing.T
	history []string
}

func (*walk) Changed(Slot) {}

func (w *walk) write(m *modelled, slot Slot, v *Var, b binding) {
	key, value := w.IntN(3), strconv.Itoa(len(w.history))
	switch slot % 3 {
	case 0:
		if key == 0 {
			v.Store(Literal(value))
			b[""] = value
		} else {
			v.Append(value)
			b[""] += value
		}
		return
	case 1:
		if w.IntN(5) == 0 {
			m.table.EmptyArray(v)
			clear(b)
		}
		m.table.OwnArray(v).Set(int64(key), Str(value))
	case 2:
		m.table.OwnAssoc(v).Set(strconv.Itoa(key), Str(value))
	}
	b[strconv.Itoa(key)] = value
}

func (w *walk) step(m *modelled, level int) {
	slot, innermost := Slot(w.IntN(modelSlots)), len(m.scopes)-1
	action := []string{"write", "write", "write", "global", "local", "local", "unset", "call", "return", "subshell", "lend", "finish", "reclaim"}[w.IntN(13)]
	w.history = append(w.history, fmt.Sprint(level, ":", action, slot))
	switch depth := m.find(slot); {
	case action == "write":
		w.write(m, slot, m.table.At(slot), m.scopes[depth][slot])
	case action == "global":
		w.write(m, slot, m.table.Global(slot), m.scopes[0][slot])
	case action == "local" && depth < innermost:
		m.table.Local(slot)
		m.scopes[innermost][slot] = binding{}
	case action == "unset":
		m.table.Unset(m.table.At(slot))
		if clear(m.scopes[depth][slot]); depth != 0 && depth != innermost {
			delete(m.scopes[depth], slot)
		}
	case action == "call":
		m.table.OpenFunction()
		m.scopes = append(m.scopes, map[Slot]binding{})
	case action == "return" && innermost >= m.inherited:
		m.table.Close(w)
		m.scopes = m.scopes[:innermost]
	case action == "subshell" && level < 3:
		table := new(Table)
		for range 2 { // the second time, on storage that has been used
			table.Inherit(m.table)
			w.run(m.subshell(table), level+1, 8)
			table.Reset()
		}
	case action == "lend" && level < 3:
		child := m.subshell(new(Table))
		done := m.table.Lend(child.table)
		m.loans = append(m.loans, func() { w.run(child, level+1, 8); done() })
	case action == "finish" && len(m.loans) > 0:
		i := w.IntN(len(m.loans))
		m.loans[i]()
		m.loans = slices.Delete(m.loans, i, i+1)
	case action == "reclaim":
		if m.table.Reclaim() != (len(m.loans) == 0) {
			w.t.Fatalf("Reclaim is wrong with %d loans out, after %v", len(m.loans), w.history)
		}
	}
}

func (w *walk) run(m *modelled, level, steps int) {
	for range steps {
		w.compare(m)
		w.step(m, level)
	}
	for _, finish := range m.loans {
		finish()
	}
	w.compare(m)
}

// compare only peeks, since touching a variable would copy it and hide faults in the sharing.
func (w *walk) compare(m *modelled) {
	for slot := range Slot(modelSlots) {
		got := binding{}
		if v := m.table.Peek(slot); v != nil {
			if v.Value().IsSet() {
				got[""] = v.Value().String()
			}
			for index, value := range v.Array.All {
				got[fmt.Sprint(index)] = value.String()
			}
			for key, value := range v.Assoc.All {
				got[key] = value.String()
			}
		}
		if want := m.scopes[m.find(slot)][slot]; !maps.Equal(got, want) {
			w.t.Fatalf("slot %d is %v, want %v, after %v", slot, got, want, w.history)
		}
	}
}

func TestTableAgainstAModel(t *testing.T) {
	for seed := range uint64(500) {
		globals := map[Slot]binding{}
		for slot := range Slot(modelSlots) {
			globals[slot] = binding{}
		}
		w := walk{Rand: rand.New(rand.NewPCG(seed, 0)), t: t}
		w.run(&modelled{table: new(Table), scopes: []map[Slot]binding{globals}, inherited: 1}, 0, 10+int(seed)/10)
	}
}

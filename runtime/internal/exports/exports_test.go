package exports

import (
	"slices"
	"testing"

	"bysh/runtime/proc"
	"bysh/runtime/vars"
)

func TestSlotsAreSortedAndDistinct(t *testing.T) {
	var l List
	for _, slot := range []vars.Slot{7, 3, 7, 5} {
		l.Add(slot)
	}
	if !slices.Equal(l.Slots(), []vars.Slot{3, 5, 7}) || !l.Has(5) || l.Has(4) {
		t.Errorf("the list is %v", l.Slots())
	}
}

func TestSubshellLeavesParentAlone(t *testing.T) {
	environment := proc.NewEnv([]string{"A=1"})
	var parent List
	parent.Reset(8) // with room to spare, an insertion would happen in place
	parent.Add(5)
	parent.Keep(environment)

	child := parent
	child.Share()
	if child.Environment() != environment {
		t.Error("the subshell would make the environment again")
	}
	child.Add(3)
	child.Invalidate()
	if !slices.Equal(child.Slots(), []vars.Slot{3, 5}) || child.Environment() != nil {
		t.Errorf("the subshell has %v and %v", child.Slots(), child.Environment())
	}
	if !slices.Equal(parent.Slots(), []vars.Slot{5}) || parent.Environment() != environment {
		t.Errorf("the parent has %v and %v", parent.Slots(), parent.Environment())
	}
}

package vm_test

import (
	"testing"

	"bysh/runtime"
	"bysh/vm"
)

// wrappedHost has only the methods of the released interface.
type wrappedHost struct{ runtime.Host }

func TestQuotedListNeedsOnlyTheReleasedHost(t *testing.T) {
	m := vm.New(vm.Config{})
	m.Start(nil)
	sh := m.Shell()
	sh.Host = wrappedHost{sh.Host}
	m.RunString(`declare -a list='(a b)'; declare -A table='([k]=v)'; got=${list[1]}${table[k]}`)
	if got := sh.Lookup("got").String(); got != "bv" {
		t.Errorf("got %q, want %q", got, "bv")
	}
}

package vars

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
)

func TestValuesReadAsTheirText(t *testing.T) {
	texts := []string{"", "0", "-0", "00", "7", "+7", " 7", "-7", "07", "-", "7x", "999999999999999999", "9223372036854775807", "-9223372036854775808"}
	for _, a := range texts {
		forms := []Value{Str(a), Literal(a)}
		if n, err := strconv.ParseInt(a, 10, 64); err == nil && strconv.FormatInt(n, 10) == a {
			forms = append(forms, Int(n))
		}
		for _, v := range forms {
			if v.String() != a || string(v.AppendTo(nil)) != a || !v.IsSet() || v.IsEmpty() != (a == "") {
				t.Errorf("%q reads as %q", a, v)
			}
			for _, b := range texts {
				if v.Equal(Str(b)) != (a == b) || Literal(b).Equal(v) != (a == b) {
					t.Errorf("%q and %q compare wrongly", a, b)
				}
			}
		}
	}
}

func TestAppendLeavesEarlierValuesAlone(t *testing.T) {
	var v Var
	var earlier []Value
	v.Store(Int(1))
	want := "1"
	for i := range 200 {
		earlier = append(earlier, v.Value())
		v.Append(string(rune('a' + i%26)))
		want += string(rune('a' + i%26))
	}
	for i, value := range earlier {
		if value.String() != want[:i+1] {
			t.Fatalf("value %d became %q", i, value)
		}
	}
}

// TestArrayAgainstAMap uses ranges of indexes that keep the array a slice, make it a map, and turn it to and fro.
func TestArrayAgainstAMap(t *testing.T) {
	for seed, span := range []int64{8, 100, 1500, 3000, math.MaxInt64 - 1} {
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		array, model := new(Array), map[int64]int64{}
		for step := range int64(4000) {
			index := random.Int64N(span)
			if emptying := step >= 2000; len(model) > 0 && (random.IntN(4) == 0) != emptying {
				if index = array.End() - 1; step%2 == 0 {
					for index = range array.All {
						break
					}
				}
				array.Delete(index)
				delete(model, index)
			} else {
				array.Set(index, Int(step))
				model[index] = step
			}
			if want, set := model[index]; array.Len() != len(model) || array.Get(index).IsSet() != set || array.Get(index).Int() != want {
				t.Fatalf("span %d, step %d: element %d is %v among %d", span, step, index, array.Get(index), array.Len())
			}
			if step%50 == 0 {
				compareSlice(t, array, model, random.Int64N(span), random.IntN(20))
				compareSlice(t, array, model, 0, len(model))
			}
		}
	}
}

func compareSlice(t *testing.T, array *Array, model map[int64]int64, start int64, limit int) {
	t.Helper()
	var want []Value
	end := int64(0)
	for _, index := range slices.Sorted(maps.Keys(model)) {
		if end = index + 1; index >= start && len(want) < limit {
			want = append(want, Int(model[index]))
		}
	}
	if got := array.AppendValues(nil, start, limit); !slices.Equal(got, want) || array.End() != end {
		t.Fatalf("%d from %d: got %v, want %v; it ends at %d, want %d", limit, start, got, want, array.End(), end)
	}
}

func TestAssocAgainstAMap(t *testing.T) {
	for seed, span := range []int{10, 60, 6000} {
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		table, model := NewAssoc(1024), map[string]Value{}
		for step := range int64(10_000) {
			key := "é" + strconv.Itoa(random.IntN(span))
			if table.Get(key) != model[key] || table.Len() != len(model) {
				t.Fatalf("span %d, step %d: %s is %v among %d", span, step, key, table.Get(key), table.Len())
			}
			if random.IntN(4) == 0 {
				table.Delete(key)
				delete(model, key)
			} else {
				table.Set(key, Int(step))
				model[key] = Int(step)
			}
			if step%500 == 0 {
				old := table
				table = table.Clone()
				old.Set(key, Str("only in the old one"))
				if !maps.Equal(maps.Collect(table.All), model) {
					t.Fatalf("span %d, step %d: the listing differs", span, step)
				}
			}
		}
	}
}

func TestNamesKeepTheirSlots(t *testing.T) {
	names := NewNames()
	for range 2 {
		for i := range 5000 {
			name := "_" + strconv.Itoa(i)
			if slot := names.Slot(name); int(slot) != i || names.Name(slot) != name {
				t.Fatalf("%s has slot %d", name, slot)
			}
		}
	}
	if _, found := names.Find("_5000"); found {
		t.Error("found a name that was never given")
	}
}

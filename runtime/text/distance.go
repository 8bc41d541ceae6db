package text

// EditDistance says how far a name as typed is from one that exists. It counts two for each letter added, dropped or
// changed, and the given cost for two letters swapped.
func EditDistance(a, b string, swap int) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = 2 * j
	}
	for i := range len(a) {
		older, old, row = old, row, older
		row[0] = 2 * (i + 1)
		for j := range len(b) {
			changed := old[j]
			if a[i] != b[j] {
				changed += 2
			}
			row[j+1] = min(old[j+1]+2, row[j]+2, changed)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+swap)
			}
		}
	}
	return row[len(b)]
}

package weight

//go:generate go run ./gen -out popcnt_amd64.s -stubs popcnt_amd64.go -pkg weight

// tallyLanes histograms are kept, so that one increment need not wait for the last.
const tallyLanes = 4

// histogram counts words by weight. A weight's count is the sum of its lanes.
type histogram = [][tallyLanes]uint64

// tallyPortable counts the words of table by their distance from word.
func (k *packing) tallyPortable(counts histogram, table, word []uint64) {
	for lane := uint(0); len(table) > 0; lane, table = lane+1, table[len(word):] {
		counts[k.distance(word, table)][lane%tallyLanes]++
	}
}

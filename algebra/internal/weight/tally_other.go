//go:build !amd64 || purego

package weight

func (k *packing) tally(counts histogram, table, word []uint64) { k.tallyPortable(counts, table, word) }

//go:build !amd64 || purego

package gf2m

func (r *Modulus) mulAdd(z, x, y []uint64, yStep int, keep uint64) { r.mulAddAny(z, x, y, yStep, keep) }

func (r *Modulus) mulAdd32(z, x, y []uint32, yStep int, keep uint64) {
	mulAddWords(r, z, x, y, yStep, keep)
}

func (r *Modulus) mulWord(x, y uint64) uint64     { return r.mulWordAny(x, y) }
func (r *Modulus) dot(wide, x, y, space []uint64) { r.dotAny(wide, x, y, space) }
func dot32(x, y []uint32) uint64                  { return dot32Any(x, y) }

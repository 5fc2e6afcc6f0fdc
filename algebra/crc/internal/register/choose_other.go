//go:build !amd64 || purego

package register

func canFold() bool { return false }

func fold(*[lane]byte, uint64, []byte, *keys, bool) { panic("register: no kernel folds here") }

func (*Narrow) feedCastagnoli(state uint64, data []byte) (uint64, []byte) { return state, data }

package pages

import "syscall"

const hasHugePages = true

func adviseHuge(b []byte) {
	if len(b) > 0 {
		_ = syscall.Madvise(b, syscall.MADV_HUGEPAGE) // a kernel without them refuses, and small pages serve
	}
}

package pages

import (
	"syscall"
	"unsafe"
)

const hasHugePages = true

// adviseHuge asks for every huge page that b touches. The advice changes no contents, so its neighbours may share the first and last.
func adviseHuge(b []byte) {
	start := uintptr(unsafe.Pointer(&b[0]))
	from, to := start&^(hugeBytes-1), (start+uintptr(len(b))+hugeBytes-1)&^(hugeBytes-1)
	syscall.RawSyscall(syscall.SYS_MADVISE, from, to-from, syscall.MADV_HUGEPAGE) // a kernel without them refuses, and small pages serve
}

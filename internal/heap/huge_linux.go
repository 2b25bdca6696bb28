package heap

import "syscall"

func adviseHugePages(block []byte) bool { return syscall.Madvise(block, syscall.MADV_HUGEPAGE) == nil }

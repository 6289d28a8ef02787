package main

import "golang.org/x/sys/unix"

// requestHugePages leaves size bytes of garbage for which huge pages have been requested.
func requestHugePages(size int) (allocated bool) {
	// Go dies if the system refuses it address space, as under ulimit -v, so try first.
	trial, err := unix.Mmap(-1, 0, size+size/2, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANONYMOUS)
	if err != nil || unix.Munmap(trial) != nil {
		return false
	}
	// Go clears the whole of a block if it starts in pages that have been used,
	// so a small block takes those first.
	const usedPages = 4 << 20
	first, block := make([]byte, usedPages), make([]byte, size)
	// Both are mere advice: without huge pages the solve is only slower.
	_ = unix.Madvise(first, unix.MADV_HUGEPAGE)
	_ = unix.Madvise(block, unix.MADV_HUGEPAGE)
	return true
}

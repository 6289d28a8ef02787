package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

const (
	// smallFile is the size of a model file whose solve ends before huge pages pay.
	smallFile = 128 << 10
	// A solve's heap is usually within heapPerFileByte times its file, give or take a dense factor.
	heapPerFileByte     = 128
	leastHeap, mostHeap = 256 << 20, 1 << 30
	// gcPercent trades memory for fewer collections, each of which takes a core from the solve.
	gcPercent = 200
)

// prepareHeap readies the heap for solving the model at path. These are settings
// of the whole process, which is why the command makes them and not the library.
//
// Page faults and TLB misses are up to a third of a large solve. Go leaves huge
// pages to the system, which often gives them only on request, so this grows
// the heap without touching it, makes the request, and frees it for reuse.
func prepareHeap(path string) {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return // the user has taken charge
	}
	debug.SetGCPercent(gcPercent)
	info, err := os.Stat(path)
	if err != nil || info.Size() < smallFile {
		return
	}
	if requestHugePages(int(min(max(heapPerFileByte*info.Size(), leastHeap), mostHeap))) {
		runtime.GC()
	}
}

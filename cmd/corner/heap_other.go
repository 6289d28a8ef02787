//go:build !linux

package main

// requestHugePages has nothing to request outside Linux.
func requestHugePages(int) (allocated bool) { return false }

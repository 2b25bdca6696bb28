// Package heap prepares Go's heap for a process that does one piece of work and exits.
package heap

import (
	"runtime"
	"runtime/debug"
)

const (
	// Go collects each time its heap has doubled, which it would do many times while a model is
	// posted. A block of this size, which is never touched and so takes no real memory, delays that.
	headStart = 128 << 20
	// So much of the heap is asked to be on huge pages. Getting memory from the system in pages of
	// 4 KB can take half the time of a short run.
	hugeRegion = 192 << 20
)

// Prepare makes the memory that the process takes from now on cheaper. The result must be kept alive.
func Prepare() (ballast []byte) {
	percent := debug.SetGCPercent(-1)
	ballast = make([]byte, headStart)
	advised := adviseHugePages(ballast) && adviseHugePages(make([]byte, hugeRegion))
	debug.SetGCPercent(percent)
	if advised {
		runtime.GC() // frees the region, so that later allocations land in it
	}
	return ballast
}

package heap

import (
	"runtime"
	"runtime/debug"
	"testing"
)

func TestPrepareDelaysTheCollectorAndLeavesItOn(t *testing.T) {
	defer debug.SetGCPercent(debug.SetGCPercent(100))
	defer runtime.KeepAlive(Prepare())
	runtime.GC()
	var memory runtime.MemStats
	if runtime.ReadMemStats(&memory); memory.NextGC < 2*headStart || memory.NextGC > 3*headStart {
		t.Errorf("the next collection comes at %d MB", memory.NextGC>>20)
	}
}

package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// Go collects each time its heap has doubled, which it would do many times while a model is posted.
const (
	headStart = 92 << 20
	leastHeap = 4 << 20 // Go treats a smaller heap as this large
)

// collectLate lets the heap grow by a head start beyond its double, unless the user has set GOGC.
func collectLate() {
	if os.Getenv("GOGC") == "" {
		pace(0)
	}
}

// pace sets the growth for a heap with so many live bytes, and has itself called after the next collection.
func pace(live uint64) {
	debug.SetGCPercent(int(100 + 100*headStart/max(live, leastHeap)))
	runtime.AddCleanup(new(*byte), func(struct{}) {
		sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(sample)
		pace(sample[0].Value.Uint64())
	}, struct{}{})
}

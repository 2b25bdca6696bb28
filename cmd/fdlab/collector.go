package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

// Go collects each time its heap has doubled, which it would do many times while a model is posted.
const (
	headStart      = 96 << 20
	firstCollected = 4 << 20 // the heap at which Go first collects, at its usual 100 percent
)

// ballast is never touched, and so takes no real memory.
var ballast []byte

// collectLate gives the heap a head start, unless the user has set GOGC. The ballast keeps it up after
// the first collection. It cannot come sooner, since making it would start one.
func collectLate() {
	if os.Getenv("GOGC") != "" {
		return
	}
	usual := debug.SetGCPercent(100 * headStart / firstCollected)
	runtime.AddCleanup(new(*byte), func(percent int) {
		ballast = make([]byte, headStart)
		debug.SetGCPercent(percent)
	}, usual)
}

// Package browser drives headless Chromium for tests. Every method fails the test if it cannot do its job.
package browser

import (
	"context"
	"encoding/json"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"fdlab/internal/testenv"
)

// patience bounds each step. It is long because tests share slow machines.
const patience = 90 * time.Second

// Keys for Press that are not characters.
const (
	Enter  = kb.Enter
	Escape = kb.Escape
	Tab    = kb.Tab
	Left   = kb.ArrowLeft
	Right  = kb.ArrowRight
	Up     = kb.ArrowUp
	Down   = kb.ArrowDown
)

// Modifiers for Press.
const (
	Shift = kb.ModifierShift
	Ctrl  = kb.ModifierCtrl
)

// A Page is the one tab of a fresh browser. Its selectors are CSS.
type Page struct {
	t   testing.TB
	tab context.Context

	mu         sync.Mutex
	exceptions []string
}

// New starts a browser that ends with the test, which is skipped where there is no Chromium.
// FDLAB_CHROMIUM may name the program.
func New(t testing.TB) *Page {
	t.Helper()
	if testing.Short() {
		t.Skip("-short leaves out the tests that need a browser")
	}
	names := []string{"chromium", "chromium-browser", "google-chrome"}
	if chosen := os.Getenv("FDLAB_CHROMIUM"); chosen != "" {
		names = []string{chosen}
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(testenv.Need(t, names...)), chromedp.DisableGPU, chromedp.WSURLReadTimeout(patience),
		chromedp.Flag("disable-component-update", true), chromedp.Flag("disable-quic", true),
		// chromedp's space scrolls even where the page cancels the key, and a click misses a page that still glides.
		chromedp.Flag("disable-smooth-scrolling", true),
		// A page under test reaches this machine and no other.
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"))
	process, stop := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(stop)
	tab, closeTab := chromedp.NewContext(process)
	t.Cleanup(closeTab)
	err := chromedp.Do(tab, chromedp.EmulateViewport(1280, 900))
	if err == nil { // a headless window has no focus of its own, and pages follow focus events
		_, err = chromedp.Call(tab, emulation.SetFocusEmulationEnabled, emulation.SetFocusEmulationEnabledParams{Enabled: true})
	}
	if err != nil {
		t.Fatalf("starting Chromium: %v", err)
	}
	p := &Page{t: t, tab: tab}
	console := chromedp.Console(tab)
	go func() {
		for message, err := range console {
			if err == nil && message.IsException() {
				p.mu.Lock()
				p.exceptions = append(p.exceptions, message.Text)
				p.mu.Unlock()
			}
		}
	}()
	return p
}

// Exceptions returns what the page's scripts have thrown and not caught.
func (p *Page) Exceptions() []string {
	p.mu.Lock()
	defer p.mu.Unlock()
	return slices.Clone(p.exceptions)
}

// Open loads an address.
func (p *Page) Open(address string) {
	p.t.Helper()
	run(p, "opening "+address, chromedp.Navigate(address))
}

// OpenHTML loads a document from a temporary file.
func (p *Page) OpenHTML(html string) {
	p.t.Helper()
	// The byte-order mark tells the browser that a fragment with no <meta> is UTF-8.
	path := testenv.WriteFile(p.t, filepath.Join(p.t.TempDir(), "page.html"), "\uFEFF"+html)
	p.Open((&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String())
}

// Resize sets the size of the window in pixels.
func (p *Page) Resize(width, height int) {
	p.t.Helper()
	run(p, "resizing", chromedp.EmulateViewport(int64(width), int64(height)))
}

// Click clicks the middle of the first match with the mouse, once it is visible.
func (p *Page) Click(selector string) {
	p.t.Helper()
	x, y := p.middleOf(selector)
	run(p, "clicking "+selector, chromedp.MouseClickXY(x, y))
}

// Hover moves the mouse to the middle of the first match, once it is visible.
func (p *Page) Hover(selector string) {
	p.t.Helper()
	x, y := p.middleOf(selector)
	run(p, "hovering over "+selector, chromedp.MouseEvent("mouseMoved", x, y))
}

// middleOf scrolls to the first match and waits until it has stopped moving.
func (p *Page) middleOf(selector string) (x, y float64) {
	p.t.Helper()
	p.WaitUntil(first(selector) + "?.getClientRects().length")
	at := Eval[[2]float64](p, `(async element => {
		for (let before; ; await new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))) {
			element.scrollIntoViewIfNeeded();
			const box = element.getBoundingClientRect(), middle = [box.x + box.width/2, box.y + box.height/2];
			if (String(middle) == before) return middle;
			before = String(middle);
		}
	})(`+first(selector)+")")
	return at[0], at[1]
}

// Type presses a key for each character of text.
func (p *Page) Type(text string) {
	p.t.Helper()
	run(p, "typing", chromedp.KeyEvent(strings.ReplaceAll(text, "\n", Enter)))
}

// Press presses one key with modifiers held down.
func (p *Page) Press(key string, modifiers ...kb.Modifier) {
	p.t.Helper()
	run(p, "pressing a key", chromedp.KeyEvent(key, chromedp.KeyModifiers(modifiers...)))
}

// Text returns the visible text of the first match, once there is one.
func (p *Page) Text(selector string) string {
	p.t.Helper()
	p.WaitFor(selector)
	return Eval[string](p, "(e => e.innerText ?? e.textContent)("+first(selector)+")")
}

// Count returns the number of matches now.
func (p *Page) Count(selector string) int {
	p.t.Helper()
	return Eval[int](p, "document.querySelectorAll("+Quote(selector)+").length")
}

// WaitFor waits until something matches.
func (p *Page) WaitFor(selector string) {
	p.t.Helper()
	p.WaitUntil(first(selector))
}

// WaitForText waits until the text of some match contains text.
func (p *Page) WaitForText(selector, text string) {
	p.t.Helper()
	p.WaitUntil(fmt.Sprintf("[...document.querySelectorAll(%s)].some(e => e.textContent.includes(%s))",
		Quote(selector), Quote(text)))
}

// WaitUntil waits until a JavaScript expression is true. It outlasts a change of page.
func (p *Page) WaitUntil(expression string) {
	p.t.Helper()
	ctx, cancel := context.WithTimeout(p.tab, patience)
	defer cancel()
	var lastErr error
	for ctx.Err() == nil {
		var holds bool
		if holds, lastErr = chromedp.Run(ctx, chromedp.Evaluate[bool]("Boolean("+expression+")")); holds {
			return
		}
		time.Sleep(100 * time.Millisecond)
	}
	p.t.Fatalf("waited in vain for %s (last error: %v). The page says:\n%s",
		expression, lastErr, Eval[string](p, "document.documentElement.innerText ?? ''"))
}

// Screenshot writes a PNG of the window.
func (p *Page) Screenshot(path string) {
	p.t.Helper()
	p.save(path, run(p, "taking a screenshot", chromedp.CaptureScreenshot()))
}

// ScreenshotOf writes a PNG of the first match.
func (p *Page) ScreenshotOf(selector, path string) {
	p.t.Helper()
	p.save(path, run(p, "taking a screenshot of "+selector, chromedp.Screenshot(chromedp.CSS(selector))))
}

func (p *Page) save(path string, png []byte) {
	p.t.Helper()
	if err := os.WriteFile(path, png, 0o644); err != nil {
		p.t.Fatal(err)
	}
}

// Eval returns the value of a JavaScript expression, or of the promise that it gives.
func Eval[T any](p *Page, expression string) T {
	p.t.Helper()
	return run(p, "evaluating "+expression, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
}

// Quote returns text as a JavaScript string.
func Quote(text string) string {
	quoted, _ := json.Marshal(text) // a string always encodes
	return string(quoted)
}

func first(selector string) string { return "document.querySelector(" + Quote(selector) + ")" }

func run[T any](p *Page, doing string, action chromedp.Action[T]) T {
	p.t.Helper()
	ctx, cancel := context.WithTimeout(p.tab, patience)
	defer cancel()
	result, err := chromedp.Run(ctx, action)
	if err != nil {
		p.t.Fatalf("%s: %v", doing, err)
	}
	return result
}

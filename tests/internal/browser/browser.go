// Package browser starts a headless Chromium that reaches nothing but this machine.
package browser

import (
	"context"
	"os/exec"

	"github.com/chromedp/chromedp"
)

// Open gives the context of a tab of this size. The caller must call quit.
func Open(ctx context.Context, program string, width, height int64) (tab context.Context, quit func(), err error) {
	path, err := exec.LookPath(program)
	if err != nil {
		return nil, nil, err
	}
	// chromedp turns the sandbox off for root alone, for whom Chromium would not start with it.
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path),
		chromedp.Flag("disable-gpu", true), chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("no-proxy-server", true), chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1"))
	allocator, stopBrowser := chromedp.NewExecAllocator(ctx, options...)
	tab, closeTab := chromedp.NewContext(allocator)
	quit = func() {
		closeTab()
		stopBrowser()
	}
	if err := chromedp.Do(tab, chromedp.EmulateViewport(width, height)); err != nil {
		quit()
		return nil, nil, err
	}
	return tab, quit, nil
}

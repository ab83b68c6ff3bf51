package load

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"time"
)

// Go gives memory back over seconds, so samples this close miss no real peak.
const sampleInterval = 100 * time.Millisecond

// memoryWatch samples the resident memory of a process.
type memoryWatch struct {
	pid  int
	done chan struct{}

	mu      sync.Mutex
	peakKiB int
}

func watchMemory(pid int) *memoryWatch {
	w := &memoryWatch{pid: pid, done: make(chan struct{})}
	go func() {
		for {
			select {
			case <-w.done:
				return
			case <-time.After(sampleInterval):
				_ = w.sample() // takePeak reports a lasting failure.
			}
		}
	}()
	return w
}

func (w *memoryWatch) stop() { close(w.done) }

func (w *memoryWatch) sample() error {
	kib, err := residentKiB(w.pid)
	if err != nil {
		return fmt.Errorf("reading the collector's resident memory: %w", err)
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	w.peakKiB = max(w.peakKiB, kib)
	return nil
}

func (w *memoryWatch) takePeak() (int, error) {
	err := w.sample()
	w.mu.Lock()
	defer w.mu.Unlock()
	peak := w.peakKiB
	w.peakKiB = 0
	return peak, err
}

func residentKiB(pid int) (int, error) {
	if runtime.GOOS != "linux" {
		out, err := exec.Command("ps", "-o", "rss=", "-p", strconv.Itoa(pid)).Output()
		if err != nil {
			return 0, err
		}
		return strconv.Atoi(strings.TrimSpace(string(out)))
	}
	statm, err := os.ReadFile(fmt.Sprintf("/proc/%d/statm", pid))
	if err != nil {
		return 0, err
	}
	var mappedPages, residentPages int
	_, err = fmt.Sscan(string(statm), &mappedPages, &residentPages)
	return residentPages * os.Getpagesize() / 1024, err
}

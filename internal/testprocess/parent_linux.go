package testprocess

import (
	"os/exec"
	"syscall"
)

// dieWithParent covers the exits that skip Close, such as a test's timeout.
func dieWithParent(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
}

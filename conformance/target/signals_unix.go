//go:build unix

package target

import (
	"os"
	"syscall"
)

const (
	hasSignals   = true
	killSignal   = syscall.SIGKILL
	stopSignal   = syscall.SIGTERM
	pauseSignal  = syscall.SIGSTOP
	resumeSignal = syscall.SIGCONT
)

// ownGroup keeps Ctrl-C from the child, so that the harness can still clean up through it.
func ownGroup() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }

func signalGroup(p *os.Process, s os.Signal) error { return syscall.Kill(-p.Pid, s.(syscall.Signal)) }

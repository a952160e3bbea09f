//go:build unix

package target

import (
	"os"
	"syscall"
	"time"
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

// awaitStop waits until a child that was sent pauseSignal stands still. Until then its threads go on serving.
func awaitStop(p *os.Process) {
	// The bound is for a child that was paused already, which is reported only once.
	for deadline := time.Now().Add(5 * time.Second); time.Now().Before(deadline); time.Sleep(time.Millisecond) {
		if pid, err := syscall.Wait4(p.Pid, nil, syscall.WUNTRACED|syscall.WNOHANG, nil); pid != 0 || err != nil {
			return
		}
	}
}

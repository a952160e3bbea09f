package target

import (
	"os"
	"syscall"
)

// Windows can only kill. Sending any of the others gives an error.
const (
	hasSignals   = false
	killSignal   = syscall.SIGKILL
	stopSignal   = syscall.SIGTERM
	pauseSignal  = syscall.Signal(-1)
	resumeSignal = syscall.Signal(-2)
)

// ownGroup keeps Ctrl-C from the child, so that the harness can still clean up through it.
func ownGroup() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
}

func signalGroup(p *os.Process, s os.Signal) error { return p.Signal(s) }

func awaitStop(*os.Process) {}

package target

import (
	"bytes"
	"context"
	"errors"
	"os"
	"os/exec"
	"runtime"
	"syscall"
)

// process is a running server with all its children. A nil process is one that never started.
type process struct {
	send   func(order) error
	exited chan struct{}
}

// order is what a process can be told.
type order uint8

const (
	killOrder order = iota
	stopOrder
	pauseOrder
	resumeOrder
)

func startProcess(argv, env []string, dir, logPath string) (*process, error) {
	log, err := os.OpenFile(logPath, os.O_CREATE|os.O_WRONLY|os.O_APPEND, 0o600)
	if err != nil {
		return nil, err
	}
	defer log.Close()
	cmd := exec.Command(argv[0], argv[1:]...)
	cmd.Dir, cmd.Env, cmd.Stdout, cmd.Stderr, cmd.SysProcAttr = dir, env, log, log, ownGroup()
	dieWithParent(cmd.SysProcAttr)
	started, exited := make(chan error), make(chan struct{})
	go func() {
		// Linux kills the child when the thread that started it ends, so that thread must live as long.
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		err := cmd.Start()
		started <- err
		if err == nil {
			_ = cmd.Wait()
			_ = signalGroup(cmd.Process, killSignal) // a wrapper script may leave children
			close(exited)
		}
	}()
	if err := <-started; err != nil {
		return nil, err
	}
	return &process{exited: exited, send: func(o order) error { return sendSignal(cmd.Process, o) }}, nil
}

func sendSignal(p *os.Process, o order) error {
	err := signalGroup(p, [...]os.Signal{killOrder: killSignal, stopOrder: stopSignal, pauseOrder: pauseSignal, resumeOrder: resumeSignal}[o])
	if errors.Is(err, syscall.ESRCH) {
		return ErrNotRunning
	} else if err == nil && o == pauseOrder {
		awaitStop(p)
	}
	return err
}

func (p *process) alive() bool {
	if p == nil {
		return false
	}
	select {
	case <-p.exited:
		return false
	default:
		return true
	}
}

// ErrStillRunning is the error of a node that was asked to leave, and had to be killed.
var ErrStillRunning = errors.New("did not stop")

// ErrNotRunning is the error of a fault on a node that has ended.
var ErrNotRunning = errors.New("the node is not running")

func (p *process) signal(o order) error {
	if !p.alive() {
		return ErrNotRunning
	}
	if err := p.send(o); !errors.Is(err, ErrNotRunning) {
		return err
	}
	<-p.exited
	return ErrNotRunning
}

func (p *process) kill() {
	if p.signal(killOrder) == nil {
		<-p.exited
	}
}

func (p *process) stop(ctx context.Context) error {
	if err := p.signal(stopOrder); err != nil {
		return err
	}
	select {
	case <-p.exited:
		return nil
	case <-ctx.Done():
		p.kill()
		return ctx.Err()
	}
}

// lastLines is the end of a command's output, for an error message.
func lastLines(out []byte) []byte {
	lines := bytes.Split(bytes.TrimSpace(out[max(0, len(out)-4000):]), []byte("\n"))
	return bytes.Join(lines[max(0, len(lines)-15):], []byte("\n"))
}

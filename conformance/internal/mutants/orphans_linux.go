package main

import "syscall"

// dieWithParent ends the node even if its proxy is killed alone.
func dieWithParent() *syscall.SysProcAttr { return &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL} }

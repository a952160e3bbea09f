package target

import "syscall"

// dieWithParent ends the child even if the harness is killed before it can clean up.
func dieWithParent(attr *syscall.SysProcAttr) { attr.Pdeathsig = syscall.SIGKILL }

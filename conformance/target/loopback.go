package target

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"net"
	"strconv"
	"sync"
)

// ownAddresses returns nil if each of n nodes can have a loopback address of its own.
func ownAddresses(n int) error {
	for i := 2; i <= n; i++ {
		l, err := net.Listen("tcp", fmt.Sprintf("127.0.0.%d:0", i))
		if err != nil {
			return fmt.Errorf("splits need the loopback addresses 127.0.0.2 to 127.0.0.%d; on macOS add each with `sudo ifconfig lo0 alias 127.0.0.%d`", n, i)
		}
		_ = l.Close()
	}
	return nil
}

// handedOut keeps this process from giving one port to two nodes before either has bound it.
var handedOut sync.Map

// freePort picks from below the range that systems use for outgoing connections, so that none takes the port
// while its node is down.
func freePort(host string) (int, error) {
	for range 200 {
		port := 12000 + rand.IntN(20000)
		if _, taken := handedOut.LoadOrStore(port, true); taken {
			continue
		}
		if l, err := net.Listen("tcp", address(host, port)); err == nil {
			return port, l.Close()
		}
	}
	return 0, errors.New("found no free port on " + host)
}

func address(host string, port int) string { return net.JoinHostPort(host, strconv.Itoa(port)) }

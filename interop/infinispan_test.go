package interop

import (
	"context"
	"fmt"
	"os"
	"sync"
	"testing"

	"github.com/gridcheck/gridcheck/conformance/client"
	"github.com/gridcheck/gridcheck/conformance/target"
)

// peer is a real Infinispan of one node.
type peer struct {
	URL, User, Password string
	Client              *client.Client // signed in as the administrator
}

var shared struct {
	once   sync.Once
	target *target.Target
	err    error
}

// infinispan returns the server that all tests share. Each must use names of its own.
func infinispan(t testing.TB) peer {
	t.Helper()
	if os.Getenv("INFINISPAN_LIB") == "" {
		t.Skip("INFINISPAN_LIB does not name the folder of Infinispan's jars")
	}
	shared.once.Do(func() {
		d, err := target.Load("../targets/infinispan-15.2.yaml")
		if err == nil {
			err = d.Prepare()
		}
		if shared.err = err; err == nil {
			shared.target, shared.err = target.Open(context.Background(), d, target.Shape{Nodes: 1})
		}
	})
	if shared.err != nil {
		t.Fatal(shared.err)
	}
	login := shared.target.Description.Login
	return peer{shared.target.Nodes()[0].URL, login.User, login.Password, shared.target.Client(0)}
}

func TestMain(m *testing.M) {
	code := m.Run()
	if shared.target != nil {
		if err := shared.target.Close(); err != nil {
			fmt.Fprintln(os.Stderr, err)
			code = 1
		}
	}
	os.Exit(code)
}

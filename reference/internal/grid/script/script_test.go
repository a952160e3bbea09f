package script

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"
	"time"
)

// cacheless is a host without caches or transactions.
type cacheless struct{ Host }

func (cacheless) Cache(name string) (Cache, error) { return nil, errors.New("no cache " + name) }

func run(ctx context.Context, t *testing.T, text string) (string, error) {
	t.Helper()
	s, err := Parse("test", text)
	if err != nil {
		t.Fatal(err)
	}
	result, err := s.Run(ctx, cacheless{}, Call{Parameters: map[string]string{"p": `"); throw 1; ("`}})
	return string(result), err
}

func TestResults(t *testing.T) {
	for text, want := range map[string]string{
		`p`: `"\"); throw 1; (\""`,
		`try { cacheManager.getCache("x") } catch (e) { e.message }`:                     `"no cache x"`,
		`[typeof require, typeof load, typeof fetch, typeof Java, typeof java.io]`:       `["undefined","undefined","undefined","undefined","undefined"]`,
		"eval('1\\n//# sourceMappingURL=missing.map')\n//# sourceMappingURL=missing.map": `1`,
	} {
		if got, err := run(t.Context(), t, text); got != want || err != nil {
			t.Errorf("%s gives %s (%v), want %s", text, got, err, want)
		}
	}
}

func TestARunawayScriptIsStopped(t *testing.T) {
	for _, text := range []string{
		`for (;;) {}`,
		`for (;;) try { for (;;) {} } catch (e) {}`,
		`java.lang.Thread.sleep(1e12); "woke"`,
		`({toJSON: function () { for (;;) {} }})`,
	} {
		ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
		if got, err := run(ctx, t, text); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("%s gives %s, %v", text, got, err)
		}
		cancel()
	}
	if _, err := run(t.Context(), t, `(function f() { f() })()`); err == nil || !strings.Contains(err.Error(), "nest") {
		t.Errorf("endless recursion: %v", err)
	}
}

func TestDeclaration(t *testing.T) {
	s, err := Parse("test", "\ufeff// mode=distributed, parameters=[a, b],role='ops', language=JavaScript\r\n1")
	if err != nil || !s.AllNodes || s.Role != "ops" || !slices.Equal(s.Parameters, []string{"a", "b"}) {
		t.Errorf("got %+v, %v", s, err)
	}
	for _, setting := range []string{"language=python", "mode=everywhere", "reducer=sum"} {
		if _, err := Parse("test", "// "+setting+"\n1"); err == nil || !strings.Contains(err.Error(), setting) {
			t.Errorf("%s: %v", setting, err)
		}
	}
}

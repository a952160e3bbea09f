package gridd

import (
	"bufio"
	"io"
	"net/http"
	"regexp"
	"strings"
	"testing"
)

// start runs the command, and returns the server's URL and what the command ends with.
func start(t *testing.T, args ...string) (string, <-chan error) {
	t.Helper()
	log, logWriter := io.Pipe()
	cmd, ended := Command(), make(chan error, 1)
	cmd.SetArgs(append([]string{"serve", "--listen=127.0.0.1:0"}, args...))
	cmd.SetErr(logWriter)
	go func() {
		ended <- cmd.ExecuteContext(t.Context())
		_ = logWriter.Close()
	}()
	for lines := bufio.NewScanner(log); lines.Scan(); {
		if url := regexp.MustCompile(`http://[\d.:]+`).FindString(lines.Text()); url != "" {
			go io.Copy(io.Discard, log) //nolint:errcheck // it ends with the command
			return url, ended
		}
	}
	t.Fatal(<-ended)
	return "", nil
}

func post(t *testing.T, url, password, body string) int {
	t.Helper()
	r, _ := http.NewRequest(http.MethodPost, url, strings.NewReader(body))
	r.SetBasicAuth("ann", password)
	answer, err := http.DefaultClient.Do(r)
	if err != nil {
		t.Fatal(err)
	}
	defer answer.Body.Close()
	return answer.StatusCode
}

func TestUSERCountsOnlyWithPASSAndAStopIsNoError(t *testing.T) {
	t.Setenv("USER", "ann")
	for password, wrongLogin := range map[string]int{"": 413, "secret": 401} {
		t.Setenv("PASS", password)
		url, ended := start(t, "--max-body=1KiB")
		if got := post(t, url+"/rest/v2/caches/c", "wrong", strings.Repeat(" ", 1025)); got != wrongLogin {
			t.Errorf("with PASS=%s: want %d, got %d", password, wrongLogin, got)
		}
		if got := post(t, url+"/rest/v2/server?action=stop", password, ""); got != 204 {
			t.Fatalf("stop: got %d", got)
		}
		if err := <-ended; err != nil {
			t.Error(err)
		}
	}
}

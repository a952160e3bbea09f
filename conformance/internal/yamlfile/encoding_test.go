package yamlfile

import (
	"fmt"
	"testing"
)

func TestEncodings(t *testing.T) {
	for text, want := range map[string]string{
		"\uFEFFformat: 1\r\na: é\r\n": "é<nil>",
		"\xFF\xFEf\x00o\x00r\x00m\x00a\x00t\x00:\x00 \x001\x00\n\x00a\x00:\x00 \x00\xE9\x00": "é<nil>",
		"format: 1\na: \xE9\n": "f: line 2 is not UTF-8, and its code page cannot be told: save the file as UTF-8",
	} {
		var file struct {
			Format int
			A      string
		}
		err := Decode("f", []byte(text), 1, &file)
		if got := fmt.Sprint(file.A, err); got != want {
			t.Errorf("%q: got %s", text, got)
		}
	}
}

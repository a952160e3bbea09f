package target

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/gridcheck/gridcheck/conformance/client"
)

// Login is a user with one source of its password.
type Login struct {
	User         string `yaml:"user"`
	Password     string `yaml:"password"`
	PasswordEnv  string `yaml:"password-env"`
	PasswordFile string `yaml:"password-file"`
}

// resolve reads the password. A server that the harness starts gets a random one if none is given.
func (d *Description) resolve(l *Login) error {
	sources := len(slices.DeleteFunc([]string{l.Password, l.PasswordEnv, l.PasswordFile}, func(s string) bool { return s == "" }))
	switch {
	case sources > 1:
		return fmt.Errorf("the user %q has more than one of password, password-env and password-file", l.User)
	case l.User == "" && sources > 0:
		return errors.New("a password is given, but no user")
	case l.PasswordEnv != "":
		if l.Password = os.Getenv(l.PasswordEnv); l.Password == "" {
			return fmt.Errorf("the password of %q should be in $%s, which is not set", l.User, l.PasswordEnv)
		}
	case l.PasswordFile != "":
		lines, err := ReadLines(d.path(l.PasswordFile))
		if err == nil && len(lines) != 1 {
			err = fmt.Errorf("%s has %d lines, not one", l.PasswordFile, len(lines))
		}
		if err != nil {
			return fmt.Errorf("the password of %q: %w", l.User, err)
		}
		l.Password = lines[0]
	case sources == 0 && l.User != "" && d.Processes != nil:
		l.Password = rand.Text()
	case sources == 0 && l.User != "":
		return fmt.Errorf("the user %q has no password", l.User)
	}
	return nil
}

// Credentials returns the user and the password that Prepare has read.
func (l Login) Credentials() client.Credentials {
	return client.Credentials{User: l.User, Password: l.Password}
}

// Secrets lists what must not appear in a report.
func (d *Description) Secrets() []string {
	secrets := d.Login.Credentials().Secrets()
	for _, l := range d.Roles {
		secrets = append(secrets, l.Credentials().Secrets()...)
	}
	return append(secrets, d.Database.secrets()...)
}

// ReadLines returns the lines of a small file of credentials that are not empty. The file is UTF-8, or UTF-16 with
// a byte order mark, as PowerShell writes it.
func ReadLines(path string) ([]string, error) {
	const limit = 1 << 20
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	text, err := io.ReadAll(io.LimitReader(transform.NewReader(f, unicode.BOMOverride(transform.Nop)), limit+1))
	if len(text) > limit {
		return nil, fmt.Errorf("%s is longer than 1 MiB", path)
	}
	return strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' }), err
}

package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/gridcheck/gridcheck/conformance/report"
	"github.com/gridcheck/gridcheck/conformance/target"
)

// targetFlags are the flags of every command that judges a server. They override the target file.
type targetFlags struct {
	target, profile              string
	user, password, passwordFile string
	roleUsers                    []string
	roleUsersFile, caFile        string
	knownFailures, reportDir     string
	baseline                     string
	image, filterImage           string
	timeout                      time.Duration
	concurrency                  int
	disruptive                   bool
}

func (t *targetFlags) register(cmd *cobra.Command) {
	f := cmd.Flags()
	f.StringVar(&t.target, "target", "", "the server's root `URL`, several with commas for a cluster, or a target file (default: start gridd)")
	f.StringVar(&t.image, "image", "", "start the target's nodes in containers of this `IMAGE`; without --target, one of gridd")
	f.StringVar(&t.filterImage, "filter-image", "", "the `IMAGE` with iptables that splits containers (default nicolaka/netshoot)")
	f.StringVar(&t.profile, "profile", "", "the `NAME` of the API generation to judge by (default infinispan-15)")
	f.StringVar(&t.user, "user", "", "the `NAME` of a user with the admin role")
	f.StringVar(&t.password, "password", "", "that user's `PASSWORD`; other local users can see it here, but not in GRIDCHECK_PASSWORD")
	f.StringVar(&t.passwordFile, "password-file", "", "read the password from `FILE` instead")
	f.StringArrayVar(&t.roleUsers, "role-user", nil, "a user for a further role, as `ROLE=NAME:PASSWORD`")
	f.StringVar(&t.roleUsersFile, "role-users-file", "", "read such users from `FILE`, one a line")
	f.StringVar(&t.caFile, "ca-file", "", "trust the PEM certificates in `FILE`")
	f.StringVar(&t.knownFailures, "known-failures", "", "the `FILE` that lists the target's known failures")
	f.StringVar(&t.baseline, "write-known-failures", "", "write the failures into a new `FILE`, as the start of such a list")
	f.StringVar(&t.reportDir, "report-dir", "", "write report.json, junit.xml and index.html into `DIR`")
	f.DurationVar(&t.timeout, "timeout", 0, "how long to wait for an answer (default 20s)")
	f.IntVar(&t.concurrency, "concurrency", 0, "how many scenarios run at a time (default 32)")
	f.BoolVar(&t.disruptive, "disruptive", false, "also stop, split and reconfigure a server that gridcheck did not start")
}

// description returns the prepared target.
func (t *targetFlags) description() (*target.Description, error) {
	load := func() (*target.Description, error) { return target.Load(t.target) }
	if t.target == "" {
		load = func() (*target.Description, error) { return referenceTarget(t.image != "") }
	}
	d, err := load()
	if err != nil {
		return nil, err
	}
	d.Profile = cmp.Or(t.profile, d.Profile)
	d.KnownFailures = cmp.Or(t.knownFailures, d.KnownFailures)
	d.CAFile = cmp.Or(absolute(t.caFile), d.CAFile)
	d.Timeouts.Request = cmp.Or(t.timeout, d.Timeouts.Request)
	d.Concurrency = cmp.Or(t.concurrency, d.Concurrency)
	d.Login.User = cmp.Or(t.user, d.Login.User)
	if t.passwordFile != "" {
		d.Login = target.Login{User: d.Login.User, PasswordFile: absolute(t.passwordFile)}
	} else if t.password != "" {
		d.Login = target.Login{User: d.Login.User, Password: t.password}
	}
	if err := errors.Join(t.addRoles(d), t.addImages(d)); err != nil {
		return nil, err
	}
	if err := d.Prepare(); err != nil {
		return nil, err
	}
	if _, err := os.Lstat(t.baseline); err == nil {
		return nil, fmt.Errorf("--write-known-failures: %s exists; name a new file, and pass this one as --known-failures to keep its entries", t.baseline)
	} else if _, err := os.Stat(filepath.Dir(t.baseline)); err != nil {
		return nil, fmt.Errorf("--write-known-failures: %w", err)
	}
	if t.reportDir != "" {
		// Fail now, not after the run, if the reports cannot be written.
		if err := os.MkdirAll(t.reportDir, 0o755); err != nil {
			return nil, fmt.Errorf("--report-dir: %w", err)
		}
		d.LogDir = filepath.Join(t.reportDir, "logs")
		removeEarlierLogs(d.LogDir)
	}
	return d, nil
}

// conclude writes the reports and the baseline that were asked for, and returns the run's exit code.
func (t *targetFlags) conclude(cmd *cobra.Command, r *report.Report, d *target.Description) error {
	code := conclude(cmd, r, t.reportDir)
	if t.baseline == "" {
		return code
	}
	known, err := report.LoadKnownFailures(d.KnownFailures)
	if err != nil {
		return err
	}
	added, err := r.WriteKnownFailures(t.baseline, known)
	if err != nil {
		return err
	}
	fmt.Fprintf(cmd.OutOrStdout(), "Wrote %d new known failures into %s\n", added, t.baseline)
	return code
}

// removeEarlierLogs removes only what a run puts into dir.
func removeEarlierLogs(dir string) {
	logs, _ := fs.Glob(os.DirFS(dir), "[0-9][0-9]*/n[0-9]*.log")
	for _, log := range logs {
		_ = os.Remove(filepath.Join(dir, log))
		_ = os.Remove(filepath.Join(dir, filepath.Dir(log))) // succeeds with the folder's last log
	}
}

func (t *targetFlags) addImages(d *target.Description) error {
	switch {
	case t.image == "" && t.filterImage == "":
		return nil
	case d.Processes == nil:
		return errors.New("an image needs a target file with processes, which says how to start it")
	}
	given := cmp.Or(d.Processes.Docker, &target.Docker{})
	d.Processes.Docker = &target.Docker{Image: cmp.Or(t.image, given.Image), FilterImage: cmp.Or(t.filterImage, given.FilterImage)}
	return nil
}

func (t *targetFlags) addRoles(d *target.Description) error {
	entries := t.roleUsers
	if t.roleUsersFile != "" {
		lines, err := target.ReadLines(t.roleUsersFile)
		if err != nil {
			return fmt.Errorf("--role-users-file: %w", err)
		}
		entries = append(lines, entries...)
	}
	for _, entry := range entries {
		role, login, _ := strings.Cut(entry, "=")
		user, password, _ := strings.Cut(login, ":")
		if role == "" || user == "" || password == "" {
			return errors.New("a role's user is written ROLE=NAME:PASSWORD")
		}
		if d.Roles == nil {
			d.Roles = map[string]target.Login{}
		}
		d.Roles[role] = target.Login{User: user, Password: password}
	}
	return nil
}

// commandLine is how to reach the same target again, without any password.
func (t *targetFlags) commandLine(cmd *cobra.Command) string {
	line := cmd.CommandPath()
	for _, name := range []string{"target", "image", "filter-image", "profile", "user", "password-file", "role-users-file", "ca-file", "known-failures"} {
		if value := cmd.Flag(name).Value.String(); value != "" {
			line += " --" + name + " " + report.ShellQuote(value)
		}
	}
	if t.disruptive {
		line += " --disruptive"
	}
	return line
}

// absolute keeps a path from the command line from being read relative to the target file.
func absolute(path string) string {
	if abs, err := filepath.Abs(path); err == nil && path != "" {
		return abs
	}
	return path
}

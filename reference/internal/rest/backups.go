package rest

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"mime"
	"mime/multipart"
	"net/http"
	"path/filepath"
	"slices"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/grid"
	"github.com/gridcheck/gridcheck/reference/internal/grid/backup"
	"github.com/gridcheck/gridcheck/reference/internal/rbac"
)

const (
	maxUpload    = 64 << 30
	maxResources = 1 << 20
)

// A cluster has one container, so the routes of both share their jobs.
func (s *Server) backupRoutes() {
	admin := needs(rbac.Admin)
	for _, root := range append(slices.Clone(containerPaths), "/rest/v2/cluster") {
		s.handle("GET "+root+"/backups", admin, withBackups(listJobs))
		s.handle("POST "+root+"/backups/{name}", admin, startBackup)
		s.handle("GET "+root+"/backups/{name}", admin, withBackups(sendBackup))
		s.handle("HEAD "+root+"/backups/{name}", admin, withBackups(sendBackup))
		s.handle("DELETE "+root+"/backups/{name}", admin, withBackups(removeJob))
		s.handle("GET "+root+"/restores", admin, func(c *call) error { return listJobs(c, c.grid.Restores()) })
		s.handle("POST "+root+"/restores/{name}", admin, startRestore)
		s.handle("HEAD "+root+"/restores/{name}", admin, restoreStatus)
		s.handle("DELETE "+root+"/restores/{name}", admin, func(c *call) error { return removeJob(c, c.grid.Restores()) })
	}
}

func withBackups(fn func(*call, *backup.Jobs) error) func(*call) error {
	return func(c *call) error {
		jobs, err := c.grid.Backups()
		if err != nil {
			return err
		}
		return fn(c, jobs)
	}
}

// lastVar is the variable that ends the path, whether or not the path names a cache manager.
func (c *call) lastVar() string { return c.vars[len(c.vars)-1] }

func listJobs(c *call, jobs *backup.Jobs) error { return c.json(list(jobs.Names())) }

func (c *call) noJob() error { return refuse(http.StatusNotFound, "nothing is named %q", c.lastVar()) }

func removeJob(c *call, jobs *backup.Jobs) error {
	status, found, err := jobs.Remove(c.lastVar())
	switch {
	case !found:
		return c.noJob()
	case status.Running:
		return c.done(http.StatusAccepted, nil)
	}
	return c.done(http.StatusNoContent, err)
}

// finished returns a job that has succeeded, and else the answer to give.
func (c *call) finished(jobs *backup.Jobs) (backup.Status, error) {
	status, found := jobs.Status(c.lastVar())
	switch {
	case !found:
		return status, c.noJob()
	case status.Running:
		return status, refusal{status: http.StatusAccepted}
	case status.Failure != nil:
		return status, refuse(http.StatusInternalServerError, "%q has failed: %v", c.lastVar(), status.Failure)
	}
	return status, nil
}

func restoreStatus(c *call) error {
	_, err := c.finished(c.grid.Restores())
	return c.done(http.StatusCreated, err)
}

func sendBackup(c *call, jobs *backup.Jobs) error {
	status, err := c.finished(jobs)
	if err != nil {
		return err
	}
	file, err := c.grid.OpenArchive(status.File)
	if err != nil {
		return refuse(http.StatusNotFound, "%v", err)
	}
	defer file.Close()
	if err := grid.MayDownload(c.subject, file); err != nil {
		return err
	}
	h := c.w.Header()
	h.Set("Content-Type", "application/zip")
	h.Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": filepath.Base(status.File)}))
	http.ServeContent(c.w, c.r, "", time.Time{}, file)
	return nil
}

// decode reads a JSON body, which may be empty, and refuses fields that into lacks.
func (c *call) decode(into any) error {
	body, err := c.body()
	if err != nil {
		return err
	}
	return decodeStrictly(body, into)
}

func decodeStrictly(text []byte, into any) error {
	d := json.NewDecoder(bytes.NewReader(bytes.TrimPrefix(text, []byte("\ufeff"))))
	d.DisallowUnknownFields()
	if err := d.Decode(into); err != nil && !errors.Is(err, io.EOF) {
		return grid.Invalid("the body is not the JSON that this route takes: %v", err)
	}
	if d.More() {
		return grid.Invalid("the body goes on after its JSON")
	}
	return nil
}

func (c *call) accepted(err error) error {
	if errors.Is(err, grid.ErrExists) {
		return refuse(http.StatusConflict, "%v", err)
	}
	return c.done(http.StatusAccepted, err)
}

func startBackup(c *call) error {
	var body struct {
		Directory string
		Resources backup.Selection
	}
	if err := c.decode(&body); err != nil {
		return err
	}
	return c.accepted(c.grid.StartBackup(c.subject, c.lastVar(), body.Directory, body.Resources))
}

func startRestore(c *call) error {
	var file *backup.File
	var selection backup.Selection
	var err error
	switch name, parameters, _ := mime.ParseMediaType(c.r.Header.Get("Content-Type")); name {
	case "application/json":
		file, selection, err = c.locatedArchive()
	case "multipart/form-data":
		if file, err = c.grid.DraftArchive(); err != nil {
			return err
		}
		if selection, err = c.receiveArchive(file, parameters["boundary"]); err != nil {
			file.Close()
		}
	default:
		err = refuse(http.StatusUnsupportedMediaType, "send application/json with a location, or multipart/form-data with the archive")
	}
	if err != nil {
		return err
	}
	return c.accepted(c.grid.StartRestore(c.subject, c.lastVar(), file, selection))
}

func (c *call) locatedArchive() (*backup.File, backup.Selection, error) {
	var body struct {
		Location  string
		Resources backup.Selection
	}
	if err := c.decode(&body); err != nil {
		return nil, nil, err
	}
	if body.Location == "" {
		return nil, nil, grid.Invalid("the location of the archive is missing")
	}
	file, err := c.grid.OpenArchive(body.Location)
	return file, body.Resources, err
}

// receiveArchive streams the form's part "backup" into a file.
func (c *call) receiveArchive(into io.Writer, boundary string) (selection backup.Selection, err error) {
	tooLarge := refuse(http.StatusRequestEntityTooLarge, "the upload is over the limit of %d bytes", int64(maxUpload))
	if c.r.ContentLength > maxUpload {
		return nil, tooLarge
	}
	form, received := multipart.NewReader(http.MaxBytesReader(c.w, c.r.Body, maxUpload), boundary), false
	for err == nil {
		var part *multipart.Part
		if part, err = form.NextPart(); err == io.EOF { //nolint:errorlint // a form that is cut short gives a wrapped one
			if !received {
				return nil, grid.Invalid("the form has no part named backup")
			}
			return selection, nil
		} else if err != nil {
			break
		}
		switch name := part.FormName(); {
		case name == "backup" && !received:
			received = true
			_, err = io.Copy(into, part)
		case name == "resources":
			var text []byte
			if text, err = io.ReadAll(io.LimitReader(part, maxResources)); err == nil {
				err = decodeStrictly(text, &selection)
			}
		default:
			return nil, grid.Invalid("the form takes one part named backup and one named resources, not %q", name)
		}
	}
	if _, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return nil, tooLarge
	}
	if _, ours := errors.AsType[*fs.PathError](err); ours || statusOf(err) != http.StatusInternalServerError {
		return nil, err
	}
	return nil, grid.Invalid("the form is incomplete: %v", err)
}

package steps

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"mime/multipart"
	"net/http"

	"github.com/gridcheck/gridcheck/conformance/client"
)

const jobSeconds = 30

// archive is the backup that a scenario has downloaded, and how often it has restored it.
type archive struct {
	zip      []byte
	restores int
}

func init() {
	step(`a backup of (?:everything|{string})`, makeBackup)
	answerStep(`the body is a zip archive`, func(w *World) error {
		x, err := w.answer()
		if err != nil {
			return err
		}
		return keepArchive(w, x)
	})
	step(`I POST the archive to {string}`, func(w *World, path string) error {
		return w.ask(upload(escapeURL(path), stateOf[archive](w).zip, ""))
	})
	step(`I restore (?:{string} from )?the archive`, func(w *World, resources string) error {
		x, err := restore(w, stateOf[archive](w).zip, resources)
		if err != nil {
			return err
		}
		return about(x, wantStatus(x, http.StatusCreated))
	})
	step(`restoring (?:{string} from )?(the first half of )?the archive fails`, func(w *World, resources, half string) error {
		content := stateOf[archive](w).zip
		if half != "" {
			content = content[:len(content)/2]
		}
		x, err := restore(w, content, resources)
		if err != nil {
			return err
		}
		return about(x, wantStatus(x, http.StatusBadRequest, http.StatusInternalServerError))
	})
}

func (w *World) containerPath() string { return w.session.Target.Description.ContainerPath() }

func makeBackup(w *World, resources string) error {
	path, body := w.containerPath()+"/backups/"+w.ownName("backup"), "{}"
	if resources != "" {
		body = `{"resources":` + resources + `}`
	}
	if _, err := w.sendExpecting(http.StatusAccepted, request(http.MethodPost, path, body, "Content-Type", "application/json")); err != nil {
		return fmt.Errorf("starting the backup: %w", err)
	}
	if _, err := awaitJob(w, path); err != nil {
		return err
	}
	x, err := w.sendExpecting(http.StatusOK, request(http.MethodGet, path, ""))
	if err != nil {
		return fmt.Errorf("downloading the backup: %w", err)
	}
	return keepArchive(w, x)
}

// awaitJob returns the first status of a backup or restore that is not 202.
func awaitJob(w *World, path string) (*client.Exchange, error) {
	for range jobSeconds * 50 {
		x, err := w.send(request(http.MethodHead, path, ""))
		if err != nil || x.Status != http.StatusAccepted {
			return x, err
		}
		if err := w.pause(pollInterval / 5); err != nil {
			return nil, err
		}
	}
	return nil, fmt.Errorf("%s is still running after %d s", path, jobSeconds)
}

func keepArchive(w *World, x *client.Exchange) error {
	z, err := zip.NewReader(bytes.NewReader(x.Answer), int64(len(x.Answer)))
	if err != nil || len(z.File) == 0 {
		return about(x, fmt.Errorf("want a zip archive that holds files, got %s", outcome(x)))
	}
	stateOf[archive](w).zip = x.Answer
	return nil
}

func upload(path string, content []byte, resources string) client.Request {
	var body bytes.Buffer // which does not fail
	form := multipart.NewWriter(&body)
	if resources != "" {
		part, _ := form.CreateFormField("resources")
		_, _ = io.WriteString(part, resources)
	}
	part, _ := form.CreateFormFile("backup", "backup.zip")
	_, _ = part.Write(content)
	_ = form.Close()
	return request(http.MethodPost, path, body.String(), "Content-Type", form.FormDataContentType())
}

// restore returns the answer that tells how a restore has ended: its refusal, or its last status.
func restore(w *World, content []byte, resources string) (*client.Exchange, error) {
	a := stateOf[archive](w)
	if a.zip == nil {
		return nil, fmt.Errorf("%w: the scenario has no archive", ErrHarness)
	}
	a.restores++
	path := fmt.Sprintf("%s/restores/%s_%d", w.containerPath(), w.ownName("restore"), a.restores)
	x, err := w.send(upload(path, content, resources))
	if err != nil || x.Status != http.StatusAccepted {
		return x, err
	}
	return awaitJob(w, path)
}

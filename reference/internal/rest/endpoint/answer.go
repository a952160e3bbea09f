package endpoint

import (
	"bufio"
	"net/http"
	"strconv"
	"strings"
	"time"
)

// answer is the ResponseWriter of a lane. It holds back a body until its length is known.
type answer struct {
	out    *bufio.Writer
	header http.Header
	readBy *time.Time

	head     bool
	status   int
	started  bool // the header has gone out
	withheld []byte

	second int64
	date   []byte
}

func (a *answer) begin(head bool, now time.Time) {
	clear(a.header)
	a.head, a.status, a.started, a.withheld = head, 0, false, nil
	if now.Unix() != a.second {
		a.second, a.date = now.Unix(), append(now.UTC().AppendFormat([]byte("Date: "), http.TimeFormat), "\r\n"...)
	}
}

func (a *answer) Header() http.Header { return a.header }

func (a *answer) WriteHeader(status int) {
	if a.status == 0 {
		a.status = status
	}
}

// SetReadDeadline is for http.ResponseController.
func (a *answer) SetReadDeadline(t time.Time) error {
	*a.readBy = t
	return nil
}

func (a *answer) bodiless() bool {
	return a.status == http.StatusNoContent || a.status == http.StatusNotModified
}

func (a *answer) Write(p []byte) (int, error) {
	switch a.WriteHeader(http.StatusOK); {
	case a.bodiless():
		return 0, http.ErrBodyNotAllowed
	case a.header["Content-Length"] == nil:
		a.withheld = append(a.withheld, p...)
		return len(p), nil
	case !a.started:
		a.start()
	}
	if a.head {
		return len(p), nil
	}
	return a.out.Write(p)
}

var oneLine = strings.NewReplacer("\r", " ", "\n", " ")

// start writes the status and the header. A bufio.Writer keeps its first error for Flush.
func (a *answer) start() {
	a.started = true
	b := strconv.AppendInt(append(a.out.AvailableBuffer(), "HTTP/1.1 "...), int64(a.status), 10)
	b = append(append(append(b, ' '), http.StatusText(a.status)...), "\r\n"...)
	for name, values := range a.header {
		for _, value := range values {
			b = append(append(append(append(b, name...), ": "...), oneLine.Replace(value)...), "\r\n"...)
		}
	}
	_, _ = a.out.Write(append(append(b, a.date...), "\r\n"...))
}

// end sends what is left. last tells the client that the connection will be closed.
func (a *answer) end(last bool) error {
	if a.WriteHeader(http.StatusOK); !a.started {
		if last {
			a.header["Connection"] = []string{"close"}
		}
		if a.bodiless() {
			delete(a.header, "Content-Length")
		} else if a.header["Content-Length"] == nil && (!a.head || len(a.withheld) > 0) {
			a.header["Content-Length"] = []string{strconv.Itoa(len(a.withheld))}
		}
		if a.start(); !a.head {
			_, _ = a.out.Write(a.withheld)
		}
	}
	return a.out.Flush()
}

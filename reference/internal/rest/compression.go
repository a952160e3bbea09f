package rest

import (
	"bytes"
	"compress/gzip"
	"compress/zlib"
	"io"
	"net/http"
	"strconv"
	"strings"
	"sync"

	"github.com/gridcheck/gridcheck/reference/internal/grid"
)

// worthCompressing is the size below which gzip costs more than it saves.
const worthCompressing = 1024

// inflate undoes a request's Content-Encoding. The limit on bodies holds for the result too.
func (c *call) inflate(body []byte) ([]byte, error) {
	var r io.Reader
	var err error
	switch encoding := strings.ToLower(c.r.Header.Get("Content-Encoding")); encoding {
	case "", "identity":
		return body, nil
	case "gzip", "x-gzip":
		r, err = gzip.NewReader(bytes.NewReader(body))
	case "deflate":
		r, err = zlib.NewReader(bytes.NewReader(body))
	default:
		return nil, refuse(http.StatusUnsupportedMediaType, "the Content-Encoding %q is neither gzip nor deflate", encoding)
	}
	if err == nil {
		body, err = io.ReadAll(io.LimitReader(r, int64(c.maxBody)+1))
	}
	if err != nil {
		return nil, grid.Invalid("the body is not in its Content-Encoding: %v", err)
	}
	if len(body) > c.maxBody {
		return nil, refuse(http.StatusRequestEntityTooLarge, "the body expands past the limit of %d bytes", c.maxBody)
	}
	return body, nil
}

func acceptsGzip(header []string) bool {
	for _, line := range header {
		for item := range strings.SplitSeq(strings.ToLower(line), ",") {
			if name, quality, weighted := strings.Cut(strings.ReplaceAll(item, " ", ""), ";q="); name == "gzip" {
				q, _ := strconv.ParseFloat(quality, 64)
				return !weighted || q > 0
			}
		}
	}
	return false
}

var compressors = sync.Pool{New: func() any {
	w, _ := gzip.NewWriterLevel(nil, gzip.BestSpeed) // the level is valid
	return w
}}

// deflate compresses an answer if the client takes gzip and that makes it smaller.
func (c *call) deflate(body []byte) []byte {
	if len(body) < worthCompressing {
		return body
	}
	c.w.Header().Add("Vary", "Accept-Encoding")
	if !acceptsGzip(c.r.Header["Accept-Encoding"]) {
		return body
	}
	var out bytes.Buffer
	w := compressors.Get().(*gzip.Writer)
	defer compressors.Put(w)
	w.Reset(&out)
	_, _ = w.Write(body) // a Buffer does not fail
	if _ = w.Close(); out.Len() >= len(body) {
		return body
	}
	c.w.Header().Set("Content-Encoding", "gzip")
	return out.Bytes()
}

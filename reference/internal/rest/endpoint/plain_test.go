package endpoint

import (
	"bufio"
	"net/http"
	"net/http/httptest"
	"reflect"
	"strings"
	"testing"
)

var plainRequests = []string{
	"GET /a/b-1_2.c HTTP/1.1\r\nHost: h\r\n\r\n",
	"PUT /a%2Fb+c/é?x=1;y#z HTTP/1.1\r\nhost: h:1\r\ncontent-length: 003\r\ntimeToLiveSeconds:\t5 \r\nConnection: Keep-Alive\r\n\r\nabc",
	"HEAD //a/../b HTTP/1.1\r\nHost: [::1]:80\r\nEmpty:\r\n\r\nGET",
}

var otherRequests = []string{
	"GET /a HTTP/1.1\r\nHost: h\r\n",
	"GET /a HTTP/1.0\r\nHost: h\r\n\r\n",
	"GET /a HTTP/1.1\r\n\r\n",
	"\r\nGET /a HTTP/1.1\r\nHost: h\r\n\r\n",
	"GET  /a HTTP/1.1\r\nHost: h\r\n\r\n",
	"GET /a b HTTP/1.1\r\nHost: h\r\n\r\n",
	"GET /%zz HTTP/1.1\r\nHost: h\r\n\r\n",
	"GET /a\nb HTTP/1.1\r\nHost: h\r\n\r\n",
	"GET http://h/a HTTP/1.1\r\nHost: h\r\n\r\n",
	"PATCH /a HTTP/1.1\r\nHost: h\r\n\r\n",
	"GET /a HTTP/1.1\r\nHost: h\r\nHost: i\r\n\r\n",
	"GET /a HTTP/1.1\r\nHost: h/\r\n\r\n",
	"GET /a HTTP/1.1\r\nHost: h\r\nA: b\r\n c\r\n\r\n",
	"GET /a HTTP/1.1\r\nHost: h\r\nConnection: close\r\n\r\n",
	"PUT /a HTTP/1.1\r\nHost: h\r\nA: b\nContent-Length: 1\r\n\r\nx",
	"PUT /a HTTP/1.1\r\nHost: h\r\nContent-Length : 1\r\n\r\nx",
	"PUT /a HTTP/1.1\r\nHost: h\r\nContent-Length: +1\r\n\r\nx",
	"PUT /a HTTP/1.1\r\nHost: h\r\nContent-Length: 1\r\nContent-Length: 2\r\n\r\nxx",
	"PUT /a HTTP/1.1\r\nHost: h\r\nContent-Length: 65537\r\n\r\n",
	"PUT /a HTTP/1.1\r\nHost: h\r\ntransfer-encoding: chunked\r\n\r\n0\r\n\r\n",
	"PUT /a HTTP/1.1\r\nHost: h\r\nExpect: 100-continue\r\nContent-Length: 1\r\n\r\n",
}

func TestWhichRequestsArePlain(t *testing.T) {
	p := newPlainRequest(httptest.NewRequest("GET", "/", nil))
	for want, texts := range map[bool][]string{true: plainRequests, false: otherRequests} {
		for _, text := range texts {
			for range 2 { // the second time, the header is remembered
				if _, plain := p.parse([]byte(text)); plain != want {
					t.Errorf("%q: plain is %v", text, plain)
				}
			}
		}
	}
}

func FuzzAPlainRequestMeansWhatItDoesToNetHTTP(f *testing.F) {
	for _, text := range append(otherRequests, plainRequests...) {
		f.Add(plainRequests[1], text)
		f.Add(text, plainRequests[0])
	}
	f.Fuzz(func(t *testing.T, earlier, text string) {
		p := newPlainRequest(httptest.NewRequest("GET", "/", nil))
		p.parse([]byte(earlier))
		length, plain := p.parse([]byte(text))
		if !plain {
			return
		}
		source := strings.NewReader(text)
		in := bufio.NewReader(source)
		want, err := http.ReadRequest(in)
		if err != nil || !fitsLane(want) {
			t.Fatalf("net/http reads %+v, %v", want, err)
		}
		meaning := func(r *http.Request, length int) []any {
			return []any{r.Method, r.RequestURI, *r.URL, r.Host, r.Header, r.ContentLength, length}
		}
		if got, want := meaning(&p.Request, length), meaning(want, len(text)-source.Len()-in.Buffered()); !reflect.DeepEqual(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	})
}

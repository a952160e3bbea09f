package rest

import (
	"time"

	"github.com/rs/zerolog"

	"github.com/gridcheck/gridcheck/reference/internal/logs"
)

// observers tell of each request, in the access log and in traces. They cost nothing while they are off.
type observers struct {
	access  zerolog.Logger
	logging func() bool
	traces  *Traces
}

func newObservers(o Options) observers {
	return observers{access: o.Logs.Get(logs.Access), logging: o.Logs.Switch(logs.Access, zerolog.TraceLevel), traces: o.Traces}
}

func (o *observers) wanted() bool { return o.traces != nil || o.logging() }

// begin returns what to call when the request has been answered.
func (o *observers) begin(c *call) (end func()) {
	start := time.Now()
	return func() {
		if o.traces != nil {
			o.traces.record(c, start)
		}
		line := o.access.Trace()
		if c.subject != nil {
			line.Str("user", c.subject.Name)
		}
		// Not the query: it holds the parameters of scripts, and the values of attributes.
		line.Str("client", c.r.RemoteAddr).Str("method", c.r.Method).Str("path", c.r.URL.EscapedPath()).Str("action", c.query.Get("action")).
			Str("protocol", c.r.Proto).Int("status", c.watched.status).Int64("bytes", c.watched.bytes).Dur("ms", time.Since(start)).Msg("request")
	}
}

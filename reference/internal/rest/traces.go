package rest

import (
	"context"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/rs/zerolog"
	"go.opentelemetry.io/otel/attribute"
	"go.opentelemetry.io/otel/codes"
	"go.opentelemetry.io/otel/exporters/otlp/otlptrace/otlptracehttp"
	"go.opentelemetry.io/otel/propagation"
	"go.opentelemetry.io/otel/sdk/resource"
	sdk "go.opentelemetry.io/otel/sdk/trace"
	"go.opentelemetry.io/otel/trace"
)

// Traces sends a span for each request to a collector, by OTLP over HTTP.
type Traces struct {
	provider *sdk.TracerProvider
	tracer   trace.Tracer
}

// NewTraces dials nothing yet. collector is a URL such as http://localhost:4318.
func NewTraces(collector, service string, log zerolog.Logger) (*Traces, error) {
	u, err := url.Parse(collector)
	if err != nil || u.Host == "" || u.User != nil || u.Scheme != "http" && u.Scheme != "https" {
		return nil, fmt.Errorf("the collector of traces must be a URL without a password, such as http://localhost:4318")
	}
	if !strings.HasSuffix(u.Path, "/v1/traces") {
		u = u.JoinPath("v1/traces")
	}
	exporter, err := otlptracehttp.New(context.Background(), otlptracehttp.WithEndpointURL(u.String()))
	if err != nil {
		return nil, err
	}
	provider := sdk.NewTracerProvider(sdk.WithBatcher(loggedExporter{exporter, log}),
		sdk.WithResource(resource.NewSchemaless(attribute.String("service.name", service))))
	return &Traces{provider, provider.Tracer("gridd")}, nil
}

// loggedExporter keeps failures from the library's global handler, which writes past gridd's log.
type loggedExporter struct {
	sdk.SpanExporter
	log zerolog.Logger
}

func (e loggedExporter) ExportSpans(ctx context.Context, spans []sdk.ReadOnlySpan) error {
	if err := e.SpanExporter.ExportSpans(ctx, spans); err != nil {
		e.log.Warn().Err(err).Int("spans", len(spans)).Msg("the collector did not take traces")
	}
	return nil
}

// Close sends what is left, if the collector takes it quickly.
func (t *Traces) Close() {
	if t != nil {
		ctx, cancel := context.WithTimeout(context.Background(), time.Second)
		defer cancel()
		_ = t.provider.Shutdown(ctx)
	}
}

// record leaves the span of a request that has been answered. It names the route, and never a key or a value.
func (t *Traces) record(c *call, start time.Time) {
	if c.subject == nil {
		return // strangers could fill the collector
	}
	attributes := []attribute.KeyValue{
		attribute.String("http.request.method", c.r.Method), attribute.Int("http.response.status_code", c.watched.status),
		attribute.String("server.node", c.grid.Self().Name),
	}
	if c.cache != nil {
		tracing := &c.cache.Config().Tracing
		if !tracing.Enabled.Get() || !slices.ContainsFunc(tracing.Categories.Get(), func(s string) bool { return strings.EqualFold(s, "container") }) {
			return
		}
		attributes = append(attributes, attribute.String("cache", c.cache.Name()), attribute.String("category", "container"))
	}
	name := strings.TrimSpace(c.r.Method + " " + c.pattern)
	if action := c.query.Get("action"); action != "" { // the route has it, or there would be no subject
		name += "?action=" + action
	}
	parent := propagation.TraceContext{}.Extract(context.Background(), propagation.HeaderCarrier(c.r.Header))
	_, span := t.tracer.Start(parent, name, trace.WithSpanKind(trace.SpanKindServer), trace.WithTimestamp(start), trace.WithAttributes(attributes...))
	if c.watched.status >= http.StatusInternalServerError {
		span.SetStatus(codes.Error, http.StatusText(c.watched.status))
	}
	span.End()
}

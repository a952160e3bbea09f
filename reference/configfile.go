package reference

import (
	"cmp"
	"fmt"
	"os"
	"strings"

	"github.com/rs/zerolog"

	"github.com/gridcheck/gridcheck/reference/internal/config"
	"github.com/gridcheck/gridcheck/reference/internal/rest"
)

// loadConfig reads the configuration file, and takes from it what the options leave open.
func (o *Options) loadConfig(profile rest.Profile) (container *config.Container, err error) {
	container = config.NewContainer()
	if o.Config != "" {
		if container, err = config.Load(o.Config); err != nil {
			return nil, err
		}
	}
	if profile.Legacy() && len(container.Caches) == 0 {
		container.Caches = []*config.Cache{config.New(config.Distributed).Named("default")}
	}
	connector := &container.Server.Connector
	o.Limits = o.Limits.or(Limits{Body: connector.MaxBody, Idle: connector.Idle}).or(DefaultLimits())
	o.Listen = cmp.Or(o.Listen, container.Server.Listen, o.DefaultListen)
	for _, origin := range o.CORSAllow {
		if _, host, _ := strings.Cut(origin, "://"); origin != "*" && (host == "" || strings.Contains(host, "/")) {
			return nil, fmt.Errorf("%q is not an origin, such as https://shop.example:8443", origin)
		}
	}
	return container, o.Limits.check()
}

// traces returns nil unless a collector is named.
func (o Options) traces(t *config.ContainerTracing, log zerolog.Logger) (*rest.Traces, error) {
	collector, service := o.TraceCollector, "gridd"
	if t != nil && t.Enabled.Get() {
		if protocol := t.ExporterProtocol.Get(); !strings.EqualFold(protocol, "OTLP") {
			return nil, fmt.Errorf("gridd does not support the exporter-protocol %s of tracing, only OTLP", protocol)
		}
		collector, service = cmp.Or(collector, t.CollectorEndpoint.Get()), t.ServiceName.Get()
	} else if collector == "" {
		return nil, nil
	}
	return rest.NewTraces(collector, service, log)
}

// readText reads a user's file in whatever encoding it marks.
func readText(path string) (string, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return "", err
	}
	text, err := config.DecodeText(data, "")
	if err != nil {
		return "", fmt.Errorf("%s: %w", path, err)
	}
	return text, nil
}

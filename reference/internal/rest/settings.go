package rest

import (
	"strconv"

	"github.com/gridcheck/gridcheck/reference/internal/config"
)

// describeSettings gives what the server runs with, wherever it came from, in the shape of Infinispan's server
// element. It names no secret.
func (s *Server) describeSettings() any {
	type object = map[string]any
	address, port := s.Endpoint.Address(), s.Endpoint.Options()
	realm, _ := s.Realm.Users()
	rules := mapped(s.Origins.Rules, func(r config.CORSRule) object {
		return object{
			"allowed-origins": r.Origins, "allowed-methods": r.Methods, "allowed-headers": list(r.Headers), "expose-headers": list(r.Exposed),
			"allow-credentials": r.Credentials, "max-age-seconds": r.MaxAge,
		}
	})
	return object{"server": object{
		"interfaces": []object{{"name": "public", "inet-address": object{"value": address.IP.String()}}},
		"socket-bindings": object{
			"port-offset": "0", "default-interface": "public",
			"socket-binding": []object{{"name": "default", "port": strconv.Itoa(address.Port), "interface": "public"}},
		},
		"security": object{"security-realms": []object{{"name": realm, "tls": port.TLS != nil}}},
		"endpoints": object{"endpoint": object{
			"socket-binding": "default", "security-realm": realm,
			"rest-connector": object{
				"name": "rest-default", "socket-binding": "default",
				"authentication": object{"mechanisms": list(s.Realm.Mechanisms())}, "cors-rules": rules, "cors-allow": list(s.Origins.Trusted),
				"max-content-length": s.MaxBody, "max-header-size": port.MaxHeader, "max-connections": port.MaxConnections,
				"stall-timeout": port.Stall.Seconds(), "idle-timeout": port.Idle.Seconds(),
			},
		}},
	}}
}

package rest

import "strconv"

// describeSettings gives what the server runs with, wherever it came from, in the shape of Infinispan's server
// element. It names no secret.
func (s *Server) describeSettings() any {
	type object = map[string]any
	address, port := s.Endpoint.Address(), s.Endpoint.Options()
	return object{"server": object{
		"interfaces": []object{{"name": "public", "inet-address": object{"value": address.IP.String()}}},
		"socket-bindings": object{
			"port-offset": "0", "default-interface": "public",
			"socket-binding": []object{{"name": "default", "port": strconv.Itoa(address.Port), "interface": "public"}},
		},
		"security": object{"security-realms": []object{{"name": "default", "tls": port.TLS != nil}}},
		"endpoints": object{"endpoint": object{
			"socket-binding": "default", "security-realm": "default",
			"rest-connector": object{
				"name": "rest-default", "socket-binding": "default",
			},
		}},
	}}
}

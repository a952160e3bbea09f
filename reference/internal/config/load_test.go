package config

import (
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
)

func load(t *testing.T, files map[string]string) (*Container, error) {
	dir := t.TempDir()
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return Load(filepath.Join(dir, "main"))
}

const xi = ` xmlns:xi="http://www.w3.org/2001/XInclude"`

func TestLoadAWholeFile(t *testing.T) {
	t.Setenv("GRID_NODE_NAME", "n1")
	c, err := load(t, map[string]string{
		"main": `<infinispan` + xi + `><jgroups><stack name="s"/></jgroups>
			<cache-container name="shop" statistics="true">
				<transport stack="s" node-name="${grid.node-name:n0}" rack="${env.NO_SUCH_RACK:r}"/>
				<security><authorization><role name="reader" permissions="READ"/></authorization></security>
				<xi:include href="base.xml"/>
				<xi:include href="absent.xml"><xi:fallback><local-cache name="spare"><locking striping="true"/></local-cache></xi:fallback></xi:include>
				<distributed-cache name="carts" configuration="base"><locking striping="false"/></distributed-cache>
				<counters xmlns="urn:infinispan:config:counters:15.2" num-owners="3"><strong-counter name="c" upper-bound="9"/></counters>
			</cache-container>
			<server xmlns="urn:infinispan:server:15.2">
				<interfaces><interface name="public"><inet-address value="127.0.0.2"/></interface></interfaces>
				<socket-bindings default-interface="public" port-offset="100"><socket-binding name="default" port="11222"/></socket-bindings>
				<security><security-realms><security-realm name="default"><properties-realm><user-properties plain-text="true"/></properties-realm></security-realm></security-realms></security>
				<endpoints><endpoint socket-binding="default"><hotrod-connector/></endpoint></endpoints>
			</server></infinispan>`,
		"base.xml":          `<distributed-cache-configuration name="base" owners="3"/>`,
		"users.properties":  "# users\r\nann = a\\=b\r\n",
		"groups.properties": "ann=admin, reader",
	})
	if err != nil {
		t.Fatal(err)
	}
	users, _, err := c.Server.Realm.Files.Read()
	if err != nil {
		t.Fatal(err)
	}
	got := []any{c.Transport.NodeName.Get(), c.Transport.Rack.Get(), len(c.Templates), c.Caches[0].Name, c.Caches[1].Owners.Get(),
		c.Counters.NumOwners.Get(), c.Counters.List[0].Name, c.Security.Authorization.Roles.List[0].Name, c.Server.Listen, users}
	want := []any{"n1", "r", 1, "spare", 3, 3, "c", "reader", "127.0.0.2:11322", []User{{Name: "ann", Password: "a=b", Groups: []string{"admin", "reader"}}}}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %v\nwant %v", got, want)
	}
	if want := []string{"jgroups", "transport.stack", "locking.striping", "server.endpoint.hotrod-connector"}; !slices.Equal(c.Ignored, want) {
		t.Errorf("ignored %q", c.Ignored)
	}
	for _, format := range []Format{XML, JSON, YAML} {
		again, err := load(t, map[string]string{"main": string(c.Write(format, true))})
		if err != nil || string(again.Write(JSON, false)) != string(c.Write(JSON, false)) {
			t.Errorf("%s: %v\n%s", format, err, c.Write(format, true))
		}
	}
}

func TestLoadNamesTheFileAtFault(t *testing.T) {
	include := `<cache-container` + xi + `><xi:include href="part"/></cache-container>`
	for want, files := range map[string]map[string]string{
		"part: line 1, column 14": {"main": include, "part": `<local-cache title="a"/>`},
		"includes itself":         {"main": include, "part": include},
		"no such file":            {"main": include},
		"holds no configuration":  {"main": "\n"},
		"defined twice":           {"main": `<cache-container><local-cache name="a"/><local-cache name="a"/></cache-container>`},
		"path of a whole file":    {"main": strings.Replace(include, "part", "http://127.0.0.1:1/a", 1)},
	} {
		if _, err := load(t, files); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

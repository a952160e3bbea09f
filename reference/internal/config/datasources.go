package config

import (
	"fmt"
	"strconv"
)

// DatabaseAccess is how a database is reached, wherever that was written down.
type DatabaseAccess struct {
	URL, User, Password string
	MaxConnections      int // zero if not given
}

// readDataSources returns the managed data sources of a server element, by JNDI name.
func readDataSources(server *node) map[string]DatabaseAccess {
	sources := map[string]DatabaseAccess{}
	for _, source := range items(server, "data-sources", "data-source") {
		factory := source.child("connection-factory")
		size, _ := strconv.Atoi(source.child("connection-pool").value("max-size"))
		sources[source.value("jndi-name")] = DatabaseAccess{factory.value("url"), factory.value("username"), factory.value("password"), size}
	}
	return sources
}

// ReadPoolProperties reads the Agroal properties file of a connection-pool.
func ReadPoolProperties(path string) (DatabaseAccess, error) {
	const prefix = "org.infinispan.agroal."
	p, _, err := readProperties(path)
	if err == nil && p[prefix+"jdbcUrl"] == "" {
		err = fmt.Errorf("%s is missing, or does not give %sjdbcUrl", path, prefix)
	}
	size, _ := strconv.Atoi(p[prefix+"maxSize"])
	return DatabaseAccess{p[prefix+"jdbcUrl"], p[prefix+"principal"], p[prefix+"credential"], size}, err
}

profiles:
  - {name: infinispan-15, title: "Infinispan 15 and Red Hat Data Grid 8.5", default: true}
  - {name: infinispan-12, title: "Infinispan 12"}
  - {name: infinispan-5, title: "Infinispan 5.1"}
  - {name: datagrid-6, title: "JBoss Data Grid 6"}

# A source cites a guide by its key, then the section.
guides:
  - {key: rest-15, title: "Red Hat Data Grid 8.5, REST API"}
  - {key: caches-15, title: "Infinispan 15.1, Configuring caches"}
  - {key: rest-12, title: "Infinispan 12, REST API"}
  - {key: rest-5, title: "Infinispan 5.1, RESTful interface"}
  - {key: rest-6, title: "JBoss Data Grid 6, REST interface"}

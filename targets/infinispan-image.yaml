# Infinispan's official image, as one node or a cluster of four. This file is UNTRIED: it was written without access
# to the image, from the same settings as infinispan-15.2.yaml. It has no set-ups, so their scenarios are skipped.
format: 1
name: Infinispan's image
known-failures: infinispan-15.2.known-failures.yaml
login: {user: admin}
concurrency: 16
serial-definitions: true
rehearse-splits: true
capabilities: [basic-authentication, digest-authentication, available-counters, file-stores, cluster-loader]
refusals:
  - {status: 500, body: ISPN000305}
  - {status: 500, body: ISPN000306}
  - {status: 500, body: ISPN000307}
timeouts: {request: 20s, start: 3m, settle: 90s, quiet: 2s}
processes:
  nodes: 4
  docker: {image: "infinispan/server:15.2"}
  command: [/opt/infinispan/bin/server.sh, "--server-root={{.Dir}}"]
  files:
    conf/users.properties: |
      {{range .Users}}{{.Name}}={{.Password}}
      {{end}}
    conf/groups.properties: |
      {{range .Users}}{{.Name}}={{.Role}}
      {{end}}
    conf/log4j2.xml: |
      <Configuration>
        <Appenders><Console name="STDOUT"><PatternLayout pattern="%d %p %m%n"/></Console></Appenders>
        <Loggers><Root level="INFO"><AppenderRef ref="STDOUT"/></Root></Loggers>
      </Configuration>
    conf/infinispan.xml: |
      <infinispan>
        <jgroups>
          <stack name="listed" extends="tcp">
            <TCP bind_addr="{{.Host}}" bind_port="{{.ClusterPort}}" port_range="0"/>
            <TCPPING initial_hosts="{{range $i, $m := .Members}}{{if $i}},{{end}}{{$m.Host}}[{{$m.ClusterPort}}]{{end}}"
                     port_range="0" stack.combine="REPLACE" stack.position="MPING"/>
            <MERGE3 min_interval="1000" max_interval="2000" stack.combine="COMBINE"/>
            <FD_ALL3 timeout="5000" interval="1000" stack.combine="COMBINE"/>
          </stack>
        </jgroups>
        <cache-container name="default" statistics="true">
          <transport cluster="judged" stack="listed" node-name="{{.Name}}"/>
          <security><authorization/></security>
        </cache-container>
        <server xmlns="urn:infinispan:server:15.2">
          <interfaces><interface name="public"><inet-address value="{{.Host}}"/></interface></interfaces>
          <socket-bindings default-interface="public"><socket-binding name="default" port="{{.Port}}"/></socket-bindings>
          <security><security-realms><security-realm name="default">
            <properties-realm groups-attribute="Roles">
              <user-properties path="users.properties" plain-text="true"/><group-properties path="groups.properties"/>
            </properties-realm>
          </security-realm></security-realms></security>
          <endpoints><endpoint socket-binding="default" security-realm="default">
            <rest-connector><authentication mechanisms="BASIC DIGEST"/></rest-connector>
          </endpoint></endpoints>
        </server>
      </infinispan>

# Infinispan Server 15.2.6, from the jars that tools/infinispan/fetch.sh gets. "make conformance-infinispan" uses it.
format: 1
name: Infinispan 15.2.6
known-failures: infinispan-15.2.known-failures.yaml
login: {user: admin}
roles:
  deployer: {user: dora}
  application: {user: abel}
  observer: {user: olga}
  monitor: {user: milo}
  guest: {user: gwen}
  newcomer: {user: nils}
concurrency: 16
# Creating caches concurrently now and then gives a 500, and listing them while one is deleted a 400 or
# a stream that stays empty. Two caches that change a site's status at once deadlock.
serial-definitions: true
# A cache that was created over REST may ignore when-split until it has been through one split.
rehearse-splits: true
capabilities:
  - backups
  - backup-files
  - cross-site
  - remote-store
  - rolling-upgrade
  - basic-authentication
  - digest-authentication
  - available-counters
  - weighted-cache
  - no-cors-rules
  - file-stores
  - rocksdb-store
  - jdbc-stores
  - cluster-loader
  - initial-cluster-size
database:
  url: '{{or (env "JUDGED_DATABASE_URL") (printf "jdbc:sqlite:%s/data/judged.db?busy_timeout=15000&journal_mode=WAL" .Dir)}}'
  user: '{{env "JUDGED_DATABASE_USER"}}'
  password: '{{env "JUDGED_DATABASE_PASSWORD"}}'
refusals:
  - {status: 500, body: ISPN000305} # the cluster is degraded
  - {status: 500, body: ISPN000306} # the key is unavailable
  - {status: 500, body: ISPN000307} # cannot clear
# A new coordinator takes a moment to start its work, and a heal in that moment can leave a cache rebalancing for good.
# A listener is registered after its answer has gone out.
timeouts: {request: 20s, start: 3m, settle: 45s, quiet: 2s, listen: 1s}
processes:
  nodes: 4
  setups: [sites, machines, consistent-counters, templates, secured, two-sites]
  command:
    - java
    - -Xmx512m
    # A run is too short for the optimising compiler to pay.
    - -XX:TieredStopAtLevel=1
    - -XX:+UseSerialGC
    - -Djava.net.preferIPv4Stack=true
    - -Dinfinispan.server.home.path={{.Dir}}
    - '{{if eq .Setup "secured"}}-Dinfinispan.server.rest.cors-allow=https://trusted.example{{end}}'
    - -cp
    - '{{needEnv "INFINISPAN_LIB"}}/*'
    - org.infinispan.server.Bootstrap
    - -s
    - "{{.Dir}}"
  env: {OTEL_BSP_SCHEDULE_DELAY: "200"} # milliseconds between batches of traces
  files:
    conf/server.pem: "{{.Key}}{{.Certificate}}"
    static/index.html: ""
    conf/users.properties: |
      {{range .Users}}{{.Name}}={{.Password}}
      {{end}}
    conf/groups.properties: |
      {{range .Users}}{{.Name}}={{if eq $.Setup "secured"}}team-{{end}}{{.Role}}
      {{end}}
    conf/included.xml: |
      <local-cache-configuration name="included">
        <encoding media-type="text/plain"/><expiration lifespan="700s"/>
      </local-cache-configuration>
    conf/log4j2.xml: |
      <Configuration>
        <Appenders><Console name="STDOUT"><PatternLayout pattern="%d %p %m %throwable{short.message}%n"/></Console></Appenders>
        <Loggers><Root level="INFO"><AppenderRef ref="STDOUT"/></Root></Loggers>
      </Configuration>
    # Discovery is by a fixed list, so that nothing leaves loopback. Nodes dial from their own address and advertise
    # their proxy, which is what lets the harness split them. FD_SOCK2 would open a second port, past the proxy.
    conf/infinispan.xml: |
      <infinispan>
        <jgroups>
          <stack name="proxied" extends="tcp">
            <TCP bind_addr="{{.Host}}" bind_port="{{.ClusterPort}}" port_range="0" client_bind_addr="{{.Host}}"
                 external_addr="{{.Host}}" external_port="{{.ProxyPort}}"/>
            <TCPPING initial_hosts="{{range $i, $m := or .Sites .Members}}{{if $i}},{{end}}{{$m.Host}}[{{$m.ProxyPort}}]{{end}}"
                     port_range="0" stack.combine="REPLACE" stack.position="MPING"/>
            <MERGE3 min_interval="1000" max_interval="2000" stack.combine="COMBINE"/>
            <FD_SOCK2 stack.combine="REMOVE"/>
            <FD_ALL3 timeout="5000" interval="1000" stack.combine="COMBINE"/>
            <VERIFY_SUSPECT2 timeout="1000" stack.combine="COMBINE"/>
            <pbcast.GMS join_timeout="{{if or .Peers (eq .Site "NYC")}}5000{{else}}200{{end}}" view_ack_collection_timeout="500"
                        merge_timeout="2000" stack.combine="COMBINE"/>
          </stack>
          {{if .Site}}
          <!-- The site's own cluster has one node, and the proxied stack joins the sites. -->
          <stack name="site" extends="tcp">
            <TCP bind_addr="{{.Host}}" bind_port="0"/>
            <LOCAL_PING stack.combine="REPLACE" stack.position="MPING"/>
            <FD_SOCK2 stack.combine="REMOVE"/>
            <pbcast.GMS join_timeout="200" stack.combine="COMBINE"/>
            <relay.RELAY2 xmlns="urn:org:jgroups" site="{{.Site}}" max_site_masters="1000"/>
            <remote-sites default-stack="proxied">{{range .Sites}}<remote-site name="{{.Site}}"/>{{end}}</remote-sites>
          </stack>
          {{end}}
        </jgroups>
        {{if eq (len .Members) 1}}
        <!-- A grant hangs its thread for good when that thread is also the one picked to finish it. Many make that rare. -->
        <threads>
          <thread-factory name="plain" group-name="plain" thread-name-pattern="non-blocking-%t" priority="5"/>
          <non-blocking-bounded-queue-thread-pool name="many" thread-factory="plain" core-threads="128" max-threads="128"
                                                  queue-length="10000" keepalive-time="60000"/>
        </threads>
        {{end}}
        <cache-container name="{{if eq .Site "NYC"}}other{{else}}default{{end}}" statistics="true" {{if eq (len .Members) 1}}non-blocking-executor="many"{{end}}
                         {{if and (eq .Setup "machines") (eq .Number 4)}}zero-capacity-node="true"{{end}}>
          <transport cluster="judged" stack="{{if .Site}}site{{else}}proxied{{end}}" node-name="{{.Name}}"
                     {{if eq .Variant "five-nodes"}}initial-cluster-size="5" initial-cluster-timeout="2000"{{end}}
                     {{if eq .Variant "four-nodes"}}initial-cluster-size="4"{{end}}
                     {{if eq .Setup "sites"}}site="{{pick .Number "a" "a" "a" "b"}}" rack="{{pick .Number "r1" "r1" "r2" "r3"}}"{{end}}
                     {{if eq .Setup "machines"}}machine="{{pick .Number "m1" "m1" "m2" "m3"}}"{{end}}/>
          {{if eq .Setup "secured"}}
          <metrics histograms="true" names-as-tags="true"/>
          <tracing collector-endpoint="{{.Collector}}"/>
          <security><authorization>
            <cluster-role-mapper>
              <name-rewriter><regex-principal-transformer pattern="team-(.*)" replacement="$1"/></name-rewriter>
            </cluster-role-mapper>
            <roles><role name="auditor" permissions="BULK_READ MONITOR"/></roles>
          </authorization></security>
          {{else}}
          <security><authorization/></security>
          {{end}}
          {{if and (eq (len .Members) 4) (not .Setup)}}
          <distributed-cache name="weighted" owners="1" capacity-factor="{{pick .Number "3" "1" "1" "1"}}">
            <encoding media-type="text/plain"/>
          </distributed-cache>
          {{end}}
          {{if eq .Setup "consistent-counters"}}
          <counters xmlns="urn:infinispan:config:counters:15.2" num-owners="2" reliability="CONSISTENT"/>
          {{end}}
          {{if eq .Setup "templates"}}
          <distributed-cache-configuration name="base">
            <encoding media-type="text/plain"/><expiration lifespan="900s" max-idle="800s"/>
          </distributed-cache-configuration>
          <distributed-cache-configuration name="derived" configuration="base">
            <expiration lifespan="850s"/>
          </distributed-cache-configuration>
          <local-cache-configuration name="*_wild">
            <encoding media-type="text/plain"/><expiration lifespan="600s"/>
          </local-cache-configuration>
          <xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="included.xml"/>
          {{end}}
        </cache-container>
        <server xmlns="urn:infinispan:server:15.2">
          <interfaces><interface name="public"><inet-address value="{{.Host}}"/></interface></interfaces>
          <socket-bindings default-interface="public" port-offset="0">
            <socket-binding name="default" port="{{.Port}}"/>
          </socket-bindings>
          <security>
            <security-realms>
              <security-realm name="default">
                {{if eq .Setup "secured"}}
                <server-identities><ssl><keystore path="server.pem" password="unused"/></ssl></server-identities>
                {{end}}
                <properties-realm groups-attribute="Roles">
                  <user-properties path="users.properties" plain-text="true"/>
                  <group-properties path="groups.properties"/>
                </properties-realm>
              </security-realm>
            </security-realms>
          </security>
          <endpoints>
            <endpoint socket-binding="default" security-realm="default">
              {{if or .Site (gt (len .Members) 1)}}<hotrod-connector/>{{end}}
              <rest-connector>
                <authentication mechanisms="BASIC DIGEST"/>
                {{if eq .Setup "secured"}}
                <cors-rules>
                  <cors-rule name="readers" allowed-origins="https://reader.example https://trusted.example" allowed-methods="GET"/>
                  <cors-rule name="writers" allowed-origins="https://reader.example https://writer.example"
                             allowed-methods="GET PUT" allowed-headers="Key-Content-Type" expose-headers="ETag"
                             allow-credentials="true" max-age-seconds="2000"/>
                </cors-rules>
                {{end}}
              </rest-connector>
            </endpoint>
          </endpoints>
        </server>
      </infinispan>

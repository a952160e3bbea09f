# The reference server. "gridcheck run" uses this file when it gets no --target.
# To judge another build, put its gridd on the PATH and pass this file.
format: 1
name: gridd
login: {user: admin}
roles:
  deployer: {user: dora}
  application: {user: abel}
  observer: {user: olga}
  monitor: {user: milo}
  guest: {user: gwen}
  newcomer: {user: nils}
concurrency: 96
capabilities:
  - linearizable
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
  - key-groups
  - current-entries
  - traced-reads
  - cluster-secret
database:
  url: '{{or (env "JUDGED_DATABASE_URL") (printf "jdbc:sqlite:%s/data/judged.db" .Dir)}}'
  user: '{{env "JUDGED_DATABASE_USER"}}'
  password: '{{env "JUDGED_DATABASE_PASSWORD"}}'
refusals:
  - status: 503
timeouts: {request: 20s, start: 30s, settle: 30s}
processes:
  nodes: 4
  setups: [sites, machines, consistent-counters, templates, secured, two-sites, expiring]
  command:
    - gridd
    - serve
    - --listen={{.Host}}:{{.Port}}
    - --node-name={{.Name}}
    - --profile={{.Profile}}
    - --data=data
    - '{{if eq .Setup "secured"}}--cors-allow=https://trusted.example{{end}}'
    - --config=infinispan.xml
    - |
      {{if or .Site (gt (len .Members) 1)}}
      --cluster-listen={{.Host}}:{{.ClusterPort}}
      --cluster-advertise={{.Host}}:{{.ProxyPort}}
      --cluster-secret-file=secret
      {{end}}
    - |
      {{if .Site}}--site={{.Site}}{{end}}
      {{range .Sites}}
      --relay={{.Site}}={{.Host}}:{{.ProxyPort}}
      {{end}}
    - '{{if .Peers}}--join={{join "," .Peers}}{{end}}'
  env: {OTEL_BSP_SCHEDULE_DELAY: "200"} # milliseconds between batches of traces
  files:
    secret: "{{.Secret}}"
    server.pem: "{{.Key}}{{.Certificate}}"
    users.properties: |
      {{range .Users}}{{.Name}}={{.Password}}
      {{end}}
    groups.properties: |
      {{range .Users}}{{.Name}}={{if eq $.Setup "secured"}}team-{{end}}{{.Role}}
      {{end}}
    included.xml: |
      <local-cache-configuration name="included">
        <encoding media-type="text/plain"/><expiration lifespan="700s"/>
      </local-cache-configuration>
    infinispan.xml: |
      <infinispan>
        <cache-container name="{{if eq .Site "NYC"}}other{{else}}default{{end}}" statistics="true"
                         {{if and (eq .Setup "machines") (eq .Number 4)}}zero-capacity-node="true"{{end}}>
          <transport cluster="judged"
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
          {{if eq .Setup "expiring"}}
          <local-cache name="short-lived"><expiration lifespan="1s"/></local-cache>
          <local-cache name="short-idle"><expiration max-idle="1s"/></local-cache>
          {{end}}
        </cache-container>
        <server xmlns="urn:infinispan:server:15.2">
          <security>
            <security-realms>
              <security-realm name="default">
                {{if eq .Setup "secured"}}
                <server-identities><ssl><keystore path="server.pem" password="unused"/></ssl></server-identities>
                {{end}}
                <properties-realm><user-properties plain-text="true"/></properties-realm>
              </security-realm>
            </security-realms>
          </security>
          <endpoints>
            <endpoint security-realm="default">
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

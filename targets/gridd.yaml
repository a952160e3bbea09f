# The reference server. "gridcheck run" uses this file when it gets no --target.
# To judge another build, put its gridd on the PATH and pass this file.
format: 1
name: gridd
login: {user: admin}
concurrency: 96
capabilities:
  - linearizable
  - backups
  - backup-files
  - basic-authentication
  - digest-authentication
  - available-counters
  - weighted-cache
  - file-stores
  - rocksdb-store
  - jdbc-stores
  - cluster-loader
  - initial-cluster-size
  - key-groups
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
  setups: [sites, machines, consistent-counters, templates, expiring]
  command:
    - gridd
    - serve
    - --listen={{.Host}}:{{.Port}}
    - --node-name={{.Name}}
    - --profile={{.Profile}}
    - --data=data
    - --user-file=users
    - --config=infinispan.xml
    - |
      {{if gt (len .Members) 1}}
      --cluster-listen={{.Host}}:{{.ClusterPort}}
      --cluster-advertise={{.Host}}:{{.ProxyPort}}
      --cluster-secret-file=secret
      {{end}}
    - '{{if .Peers}}--join={{join "," .Peers}}{{end}}'
  files:
    secret: "{{.Secret}}"
    users: |
      {{range .Users}}{{.Name}}:{{.Password}}:{{.Role}}
      {{end}}
    included.xml: |
      <local-cache-configuration name="included">
        <encoding media-type="text/plain"/><expiration lifespan="700s"/>
      </local-cache-configuration>
    infinispan.xml: |
      <infinispan>
        <cache-container name="default" statistics="true"
                         {{if and (eq .Setup "machines") (eq .Number 4)}}zero-capacity-node="true"{{end}}>
          <transport cluster="judged"
                     {{if eq .Variant "five-nodes"}}initial-cluster-size="5" initial-cluster-timeout="2000"{{end}}
                     {{if eq .Variant "four-nodes"}}initial-cluster-size="4"{{end}}
                     {{if eq .Setup "sites"}}site="{{pick .Number "a" "a" "a" "b"}}" rack="{{pick .Number "r1" "r1" "r2" "r3"}}"{{end}}
                     {{if eq .Setup "machines"}}machine="{{pick .Number "m1" "m1" "m2" "m3"}}"{{end}}/>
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
      </infinispan>

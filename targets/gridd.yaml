# The reference server. "gridcheck run" uses this file when it gets no --target.
# To judge another build, put its gridd on the PATH and pass this file.
format: 1
name: gridd
login: {user: admin}
concurrency: 96
capabilities:
  - basic-authentication
  - digest-authentication
refusals:
  - status: 503
timeouts: {request: 20s, start: 30s, settle: 30s}
processes:
  nodes: 1
  command:
    - gridd
    - serve
    - --listen={{.Host}}:{{.Port}}
    - --node-name={{.Name}}
    - |
      {{range .Users}}--user={{.Name}}:{{.Password}}:{{.Role}}
      {{end}}

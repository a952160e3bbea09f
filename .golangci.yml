version: "2"
run:
  timeout: 15m
linters:
  default: standard
  enable: [depguard, errorlint, misspell, unconvert, copyloopvar, nolintlint]
  settings:
    misspell:
      ignore-rules: [licence]
    nolintlint:
      require-explanation: true
      require-specific: true
    depguard:
      rules:
        judge:
          files: ["**/conformance/**", "**/linearizability/**", "**/spec/**", "!$test"]
          deny:
            - pkg: github.com/gridcheck/gridcheck/reference
              desc: the judge shares no code with the judged
            - pkg: github.com/gridcheck/gridcheck/cmd
              desc: commands know both sides
        judged:
          files: ["**/reference/**", "!$test"]
          deny:
            - pkg: github.com/gridcheck/gridcheck/conformance
              desc: the judge shares no code with the judged
            - pkg: github.com/gridcheck/gridcheck/linearizability
              desc: the judge shares no code with the judged
            - pkg: github.com/gridcheck/gridcheck/spec
              desc: the judge shares no code with the judged
        below-rest:
          files: ["**/reference/internal/**", "!**/reference/internal/rest/**", "!$test"]
          deny:
            - pkg: github.com/gridcheck/gridcheck/reference/internal/rest
              desc: imports point one way, rest -> grid -> cluster -> memory -> store
        below-grid:
          files: ["**/reference/internal/{cluster,memory,store,config,media,ickle,rbac}/**", "!$test"]
          deny:
            - pkg: github.com/gridcheck/gridcheck/reference/internal/grid
              desc: imports point one way, rest -> grid -> cluster -> memory -> store
        below-cluster:
          files: ["**/reference/internal/{memory,store,config,media,ickle,rbac}/**", "!$test"]
          deny:
            - pkg: github.com/gridcheck/gridcheck/reference/internal/cluster
              desc: imports point one way, rest -> grid -> cluster -> memory -> store
        below-memory:
          files: ["**/reference/internal/{store,config,media,ickle,rbac}/**", "!$test"]
          deny:
            - pkg: github.com/gridcheck/gridcheck/reference/internal/memory
              desc: imports point one way, rest -> grid -> cluster -> memory -> store
  exclusions:
    presets: [std-error-handling]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0

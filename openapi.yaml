openapi: 3.0.3
info: {title: Infinispan REST data grid, version: "15"}
x-profiles: [infinispan-15, infinispan-12]
paths: {}

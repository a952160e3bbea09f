# Three nodes of gridd, on the ports 11222, 11223 and 11224 of this machine:
#
#   make image
#   head -c 32 /dev/urandom | base64 >cluster-secret
#   GRID_PASSWORD=... docker compose up
version: "3.7"

x-node: &node
  image: gridd
  secrets: [cluster-secret]
  stop_grace_period: 4m # a node hands over its data before it stops

x-settings: &settings
  USER: admin
  PASS: ${GRID_PASSWORD:?set it to the password of the user admin}
  GRIDD_CLUSTER_SECRET_FILE: /run/secrets/cluster-secret

services:
  n1:
    <<: *node
    environment: {<<: *settings, GRIDD_NODE_NAME: n1, GRIDD_CLUSTER_LISTEN: "n1:7800"}
    ports: ["127.0.0.1:11222:11222"]
    volumes: ["n1:/data"]
  n2:
    <<: *node
    environment: {<<: *settings, GRIDD_NODE_NAME: n2, GRIDD_CLUSTER_LISTEN: "n2:7800", GRIDD_JOIN: "n1:7800,n3:7800"}
    ports: ["127.0.0.1:11223:11222"]
    volumes: ["n2:/data"]
  n3:
    <<: *node
    environment: {<<: *settings, GRIDD_NODE_NAME: n3, GRIDD_CLUSTER_LISTEN: "n3:7800", GRIDD_JOIN: "n1:7800,n2:7800"}
    ports: ["127.0.0.1:11224:11222"]
    volumes: ["n3:/data"]

volumes: {n1: {}, n2: {}, n3: {}}
secrets: {cluster-secret: {file: cluster-secret}}

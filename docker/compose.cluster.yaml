# Two replicas on three MariaDB Galera nodes, with HAProxy in front of both. See docs/database.md.
name: timski-cluster

x-replica: &replica
  build: { context: .., dockerfile: docker/Dockerfile }
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  environment:
    DATABASE_URL: mysql://timski:${DATABASE_PASSWORD:?set it, to letters and digits}@haproxy/timski
    ADMIN_API_KEY:
    PUBLIC_URL:
    SANDBOX_CLOCK:
  depends_on:
    haproxy: { condition: service_started }
    node3: { condition: service_healthy }

x-node: &node
  image: mariadb:10.11
  restart: unless-stopped
  stop_grace_period: 2m
  environment:
    MARIADB_DATABASE: timski
    MARIADB_USER: timski
    MARIADB_PASSWORD: ${DATABASE_PASSWORD}
    MARIADB_ROOT_PASSWORD: ${DATABASE_ROOT_PASSWORD:?set it}
    MARIADB_INITDB_SKIP_TZINFO: 'yes'
  configs:
    - { source: galera, target: /etc/mysql/conf.d/galera.cnf }
    - { source: health-check-user, target: /docker-entrypoint-initdb.d/health-check-user.sql }
  healthcheck:
    test:
      - CMD-SHELL
      - mariadb --no-defaults -h 127.0.0.1 -u haproxy -e "SHOW STATUS LIKE 'wsrep_local_state_comment'" | grep Synced
    interval: 5s
    retries: 60

services:
  haproxy:
    image: haproxy:2.8
    restart: unless-stopped
    environment:
      NAME_SERVER: 127.0.0.11:53
      API_BIND: :4000
      DATABASE_BIND: :3306
      REPLICA_1: replica1:4000
      REPLICA_2: replica2:4000
      NODE_1: node1:3306
      NODE_2: node2:3306
      NODE_3: node3:3306
    configs: [{ source: haproxy, target: /usr/local/etc/haproxy/haproxy.cfg }]
    ports: ['127.0.0.1:4000:4000']

  replica1: *replica
  replica2: *replica

  node1:
    <<: *node
    # Only the very first start founds the cluster: NEW_CLUSTER=1.
    command: >-
      --wsrep-node-name=node1 --wsrep-node-address=node1 --wsrep-cluster-address=gcomm://node1,node2,node3
      ${NEW_CLUSTER:+--wsrep-new-cluster}
    volumes: ['node1:/var/lib/mysql']

  node2:
    <<: *node
    command: --wsrep-node-name=node2 --wsrep-node-address=node2 --wsrep-cluster-address=gcomm://node1,node2,node3
    volumes: ['node2:/var/lib/mysql']
    depends_on: [node1]

  node3:
    <<: *node
    command: --wsrep-node-name=node3 --wsrep-node-address=node3 --wsrep-cluster-address=gcomm://node1,node2,node3
    volumes: ['node3:/var/lib/mysql']
    depends_on: [node1]

configs:
  galera: { file: galera.cnf }
  haproxy: { file: haproxy.cfg }
  health-check-user: { file: health-check-user.sql }

volumes:
  node1:
  node2:
  node3:

# One server on MySQL. See docs/database.md.
name: timski

services:
  timski:
    build: { context: .., dockerfile: docker/Dockerfile }
    init: true
    restart: unless-stopped
    stop_grace_period: 30s
    environment:
      # MySQL 8 takes a password only over TLS or under its RSA key. It makes itself a certificate, which nobody signed.
      DATABASE_URL: mysql://timski:${DATABASE_PASSWORD:?set it, to letters and digits}@mysql/timski?ssl-mode=REQUIRED
      ADMIN_API_KEY:
      PUBLIC_URL:
      SANDBOX_CLOCK:
    ports: ['127.0.0.1:4000:4000']
    depends_on:
      mysql: { condition: service_healthy }

  mysql:
    image: mysql:8.4
    restart: unless-stopped
    command: [--character-set-server=utf8mb4, --collation-server=utf8mb4_bin]
    environment:
      MYSQL_DATABASE: timski
      MYSQL_USER: timski
      MYSQL_PASSWORD: ${DATABASE_PASSWORD}
      MYSQL_RANDOM_ROOT_PASSWORD: 'yes'
    volumes: ['mysql:/var/lib/mysql']
    healthcheck:
      # Over TCP, on which the server does not listen while it sets itself up.
      test: [CMD, mysqladmin, ping, --host=127.0.0.1, --silent]
      interval: 5s
      retries: 60

volumes:
  mysql:

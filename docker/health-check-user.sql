-- HAProxy signs in as this user to ask a node for its state. It has no password, and may read no table.
CREATE USER IF NOT EXISTS 'haproxy'@'%' WITH MAX_USER_CONNECTIONS 8;

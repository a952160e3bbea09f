#!/bin/sh
# Runs a command beside a PostgreSQL of its own on loopback, which JUDGED_DATABASE_URL, _USER and _PASSWORD name.
# PGDATA and PG_CTL let the command stop and start it.
set -eu

bin=$(dirname "$(command -v initdb || ls /usr/lib/postgresql/*/bin/initdb 2>/dev/null | tail -n 1)")
[ -x "$bin/initdb" ] || { echo "$0: initdb is missing: install PostgreSQL" >&2; exit 2; }

dir=$(mktemp -d)
as=
if [ "$(id -u)" = 0 ]; then # PostgreSQL does not run as root
	as="runuser -u postgres --"
	chown postgres "$dir"
fi
export PGDATA="$dir/data" PG_CTL="$as $bin/pg_ctl -D $dir/data -l $dir/log -s -w"
trap '(cd / && $PG_CTL -m immediate stop) || true; rm -rf "$dir"' EXIT
trap 'exit 130' INT TERM

port=${PGPORT:-$((20000 + $$ % 10000))}
password=$(od -An -N12 -tx1 /dev/urandom | tr -d ' ')
(
	cd /
	echo "$password" | $as tee "$dir/password" >/dev/null
	$as "$bin/initdb" -D "$PGDATA" -U judge --pwfile="$dir/password" -A scram-sha-256 -E UTF8 --no-locale --no-sync >/dev/null
	printf "port = %s\nlisten_addresses = '127.0.0.1'\nunix_socket_directories = ''\nmax_connections = 300\n" "$port" >>"$PGDATA/postgresql.conf"
	$PG_CTL start
)
JUDGED_DATABASE_URL="jdbc:postgresql://127.0.0.1:$port/postgres" JUDGED_DATABASE_USER=judge JUDGED_DATABASE_PASSWORD=$password "$@"

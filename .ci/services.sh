# Sourced by .ci/run: a PostgreSQL, a pgbouncer and a Redis of its own, in $scratch, on free loopback ports.

free_port() { python3 -c 'import socket; print(socket.create_server(("127.0.0.1", 0)).getsockname()[1])'; }

as_postgres() {
    local programs
    programs=$(printf '%s\n' /usr/lib/postgresql/*/bin | sort -V | tail -1)
    (cd "$scratch/postgres" && runuser -u postgres -- "$programs/$1" -D data "${@:2}" >/dev/null)
}

start_services() {
    local port
    install -d -o postgres "$scratch/postgres"
    as_postgres initdb --username=setka --auth=trust --encoding=UTF8 --locale=C.UTF-8 --no-sync
    port=$(free_port)
    as_postgres pg_ctl start --wait -l log -o "-h 127.0.0.1 -p $port -k $scratch/postgres -F"
    postgres_url=postgres://setka@127.0.0.1:$port/postgres

    printf '%s\n' '[databases]' "* = host=127.0.0.1 port=$port user=setka" >"$scratch/pgbouncer.ini"
    port=$(free_port)
    printf '%s\n' '[pgbouncer]' listen_addr=127.0.0.1 "listen_port=$port" unix_socket_dir= auth_type=any \
        pool_mode=transaction server_round_robin=1 >>"$scratch/pgbouncer.ini"
    /usr/sbin/pgbouncer --quiet --user=postgres "$scratch/pgbouncer.ini" &
    pooler_pid=$!
    pooler_url=postgres://setka@127.0.0.1:$port
    timeout 30 sh -c "until pg_isready -q -h 127.0.0.1 -p $port; do sleep 0.1; done"

    port=$(free_port)
    redis-server --bind 127.0.0.1 --port "$port" --save '' --dir "$scratch" >/dev/null &
    redis_pid=$!
    redis_url=redis://127.0.0.1:$port/0
    timeout 30 sh -c "until redis-cli -p $port ping >/dev/null 2>&1; do sleep 0.1; done"
}

stop_services() {
    if [[ -n ${pooler_pid:-} ]]; then kill "$pooler_pid" || true; fi
    if [[ -n ${postgres_url:-} ]]; then as_postgres pg_ctl stop --wait --mode=fast || true; fi
    if [[ -n ${redis_pid:-} ]]; then kill "$redis_pid" || true; fi
    unset postgres_url pooler_pid redis_pid
}

#!/usr/bin/env bash
# The system packages that the tests need.
set -euo pipefail
export DEBIAN_FRONTEND=noninteractive
packages=(
    chromium-headless-shell fet fet-data fonts-liberation git khal libreoffice-calc-nogui make openssl
    pgbouncer poppler-utils postgresql redis-server
)

# Slim images leave out /usr/share/doc, which is where FET's examples lie.
install() {
    apt-get install -qq --yes --no-install-recommends \
        -o 'Dpkg::Options::=--path-include=/usr/share/doc/fet-data/*' "$@" >/dev/null
}

if [[ $(dpkg-query --show --showformat '${db:Status-Status}\n' "${packages[@]}" 2>/dev/null |
    grep -cx installed) != "${#packages[@]}" ]]; then
    apt-get update -qq
    install "${packages[@]}"
fi
if [[ ! -d /usr/share/doc/fet-data/examples/FET-5-official ]]; then
    apt-get update -qq
    install --reinstall fet-data
fi

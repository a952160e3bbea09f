#!/bin/sh
# Runs a command, as root, beside a Docker engine of its own in a new network namespace. Nothing can be pulled there,
# so the image that splits containers is made from this machine's sh and iptables, and named in GRIDCHECK_FILTER_IMAGE.
set -eu

if [ -z "${IN_NAMESPACE:-}" ]; then
	IN_NAMESPACE=1 exec unshare --net --mount "$0" "$@"
fi
ip link set lo up

dir=$(mktemp -d)
export DOCKER_HOST="unix://$dir/socket" DOCKER_BUILDKIT=0 GRIDCHECK_FILTER_IMAGE=gridcheck-filter
dockerd --host "$DOCKER_HOST" --data-root "$dir/data" --exec-root "$dir/exec" --pidfile "$dir/pid" >"$dir/log" 2>&1 &
engine=$!
trap 'kill $engine; wait $engine || true; rm -rf "$dir"' EXIT
trap 'exit 130' INT TERM
tries=0
until docker version >/dev/null 2>&1; do
	if [ $((tries += 1)) -gt 300 ] || ! kill -0 $engine; then
		tail "$dir/log" >&2
		exit 2
	fi
	sleep 0.2
done

root=$dir/filter
mkdir -p "$root/bin" "$root/run"
for program in sh iptables; do
	cp -L "$(command -v $program)" "$root/bin/$program"
done
extensions=$(find /usr/lib -name libxt_standard.so)
# shellcheck disable=SC2046,SC2086 # one word for each file
cp -L --parents $extensions $(ldd "$root"/bin/* $extensions | grep -o '/[^ ]* (' | cut -d' ' -f1 | sort -u) "$root"
tar -C "$root" -c . | docker import --change 'ENV PATH=/bin' - "$GRIDCHECK_FILTER_IMAGE" >/dev/null

"$@"

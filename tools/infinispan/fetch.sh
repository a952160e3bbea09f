#!/bin/sh
# Gets Infinispan Server's jars with Maven, unless they are cached, and prints their folder.
# The cache is under $XDG_CACHE_HOME or ~/.cache. INFINISPAN_LIB names a folder to use instead.
set -eu

need() {
	command -v "$1" >/dev/null || { echo "$0: $1 is missing: install $2" >&2; exit 2; }
}

need java "Java 17 or later"
if [ -n "${INFINISPAN_LIB:-}" ]; then
	cd "$INFINISPAN_LIB" && pwd
	exit
fi

pom=$(dirname "$0")/pom.xml
cache=${XDG_CACHE_HOME:-$HOME/.cache}/gridcheck
lib=$cache/infinispan-$(cksum <"$pom" | cut -d' ' -f1)
if [ ! -d "$lib" ]; then
	need mvn Maven
	mkdir -p "$cache"
	# The folder gets its name only when it is whole.
	partial=$(mktemp -d "$cache/partial.XXXXXX")
	trap 'rm -rf "$partial"' EXIT
	echo "Fetching Infinispan into $lib" >&2
	mvn --batch-mode --quiet --file "$pom" dependency:copy-dependencies \
		-DincludeScope=runtime -DoutputDirectory="$partial" >&2
	[ -d "$lib" ] || mv "$partial" "$lib"
fi
echo "$lib"

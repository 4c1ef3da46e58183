#!/usr/bin/env bash
# Packs the server of conda-forge's PostgreSQL for Linux x64, laid out as services/PrivatePostgres/Bundle.cs unpacks it.
#   build/pack-postgres.sh ARCHIVE.tgz
set -euo pipefail

readonly archive="$1" pins="$(dirname "${BASH_SOURCE[0]}")/postgres-linux-x64.txt"
work=$(mktemp -d "$archive.XXXXXX")
trap 'rm -rf "$work"' EXIT
readonly installed="$work/installed" native="$work/package/native"

# The programs find their files beside them only if the prefix keeps the 255 characters that it was compiled with.
# Time zones are always looked for under the prefix, so it is /usr.
prefix=/usr$(printf '/%.0s' {1..250}).
mapfile -t builds < <(awk '!/^#/ { print $1 }' "$pins")
micromamba create --quiet --yes --no-deps --always-copy --override-channels --channel conda-forge --platform linux-64 \
  --prefix "$installed" --relocate-prefix "$prefix" "${builds[@]}"

mkdir -p "$native"/{bin,lib,share/extension,licenses}
while read -r build sha256; do
  record="$installed/conda-meta/${build//=/-}.json"
  grep -q "\"sha256\": \"$sha256\"" "$record" || { echo "error: $build does not have the pinned hash." >&2; exit 1; }
  licences="$(sed -n 's/.*"extracted_package_dir": "\(.*\)".*/\1/p' "$record")/info/licenses"
  if [[ -d $licences ]]; then cp -RL "$licences" "$native/licenses/${build%%=*}"; fi
done < <(grep -v '^#' "$pins")
cp -RL "$installed/share/licenses/." "$native/licenses"

cp "$installed"/bin/{initdb,pg_ctl,postgres} "$native/bin"
cp "$installed"/lib/{plpgsql,dict_snowball}.so "$native/lib"
# Each library under the name that it is loaded by, so that the archive needs no links.
ldd "$installed"/bin/{initdb,pg_ctl,postgres} | sed -n 's|.* => .*/installed/bin/\.\./lib/\(\./\)*\([^ ]*\) (.*|\2|p' | sort -u |
  while read -r library; do cp -L "$installed/lib/$library" "$native/lib"; done
if ldd "$native"/bin/* "$native"/lib/* | grep -F '=>' | grep -vF "=> $native/" |
  grep -vE '^\slib(c|m|dl|rt|pthread|resolv)\.so'; then
  echo "error: these libraries are neither pinned nor part of glibc." >&2
  exit 1
fi
cp -R "$installed"/share/{*.sql,*.sample,*.txt,postgres.bki,timezonesets,tsearch_data} "$native/share"
cp "$installed"/share/extension/plpgsql* "$native/share/extension"

tar --create --gzip --owner=0 --group=0 --sort=name --file "$work/archive.tgz" --directory "$work" package
mv "$work/archive.tgz" "$archive"

#!/usr/bin/env bash
# Builds the packages of a release into artifacts/packages. docs/install.md says what each is.
#   build/release.sh                 all of them
#   build/release.sh tool linux-x64  only these: tool, sdk, wheel, or the runtime of an archive
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

readonly packages="$PWD/artifacts/packages" staging="$PWD/artifacts/staging"
readonly runtimes=(linux-x64 win-x64)
readonly python="${PYTHON:-python3}"
version=$(sed -n 's|.*<Version>\(.*\)</Version>.*|\1|p' Directory.Build.props)

tool() {
  # Everything in this folder is packed, so nothing of an earlier build may stay there.
  rm -rf clients/Cli/bin/Release/*/publish
  dotnet pack clients/Cli -p:LinuxPostgres=conda-forge "-p:PostgresRuntimes=${runtimes[*]}"
}

sdk() {
  dotnet pack protos
  dotnet pack clients/Sdk
}

wheel() {
  local isolation=()
  # With these at hand pip need not download them.
  "$python" -c 'import setuptools, wheel' 2>/dev/null && isolation=(--no-build-isolation)
  rm -rf clients/python/build
  "$python" -m pip wheel --quiet --no-deps ${isolation[@]+"${isolation[@]}"} --wheel-dir "$packages" ./clients/python
}

archive() {
  local name="congener-$version-$1"
  rm -rf "${staging:?}/$name" "$packages/$name".*
  dotnet publish clients/Cli -p:LinuxPostgres=conda-forge "-p:ArchiveRuntime=$1" --output "$staging/$name"
  chmod -R u=rwX,go=rX "$staging/$name"
  if [[ $1 == win-* ]]; then
    (cd "$staging" && "$python" -m zipfile --create "$packages/$name.zip" "$name")
  else
    tar --create --gzip --owner=0 --group=0 --file "$packages/$name.tar.gz" --directory "$staging" "$name"
  fi
  rm -rf "${staging:?}/$name"
}

(($# > 0)) || set -- tool sdk wheel "${runtimes[@]}"
mkdir -p "$packages"
for part; do
  case $part in
    tool | sdk | wheel) "$part" ;;
    linux-* | win-* | osx-*) archive "$part" ;;
    *) echo "'$part' is not tool, sdk, wheel or a runtime such as linux-x64." >&2; exit 2 ;;
  esac
done

cd "$packages"
sha256sum -- *"$version"* | tee SHA256SUMS

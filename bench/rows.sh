# shellcheck shell=bash
# A table of whole programs, side by side. The script that sources this sets `name` and `size` for each file.

# Builds huff, makes the folder `work`, and prints the header.
start_table() {
  build huff
  PATH=$root/build:$PATH
  work=$(mktemp -d)
  trap 'rm -r "$work"' EXIT
  printf '| File | Program | Size %% | Compress, MB/s | Decompress, MB/s |\n|---|---|--:|--:|--:|\n'
}

# speed COMMAND
speed() {
  hyperfine -N --style none --warmup 1 --runs "${RUNS:-15}" --export-csv time "$1" 2>log || { cat log >&2 && exit 1; }
  awk -F, -v size="$size" 'NR == 2 { speed = size / $(NF - 4) / 1e6; printf(speed < 10 ? "%.1f" : "%.0f", speed) }' time
}

# row NAME COMPRESSOR DECOMPRESSOR: the first turns $in into its stdout, and the second reads that as "packed".
row() {
  $2 >packed 2>log || { cat log >&2 && exit 1; }
  local forth back
  forth=$(speed "$2")
  back=$(speed "$3")
  awk -v packed="$(wc -c <packed)" -v size="$size" -v row="| $name | \`$1\` |" -v speeds="$forth | $back" \
    'BEGIN { printf "%s %.1f | %s |\n", row, 100 * packed / size, speeds }'
  name=
}

#!/usr/bin/env bash
# A short tour: functions, arrays, patterns, arithmetic and a streaming pipeline.
set -eu

greet() {
  local name=${1:-world}
  printf 'Hello, %s!\n' "${name^}"
}

fibonacci() {
  local -i current=1 next=1
  while echo "$current"; do ((next += current, current = next - current)); done
}

greet "$@"

declare -A moons=([Earth]=1 [Mars]=2 [Neptune]=16)
for planet in Earth Mars Neptune; do
  printf '%-8s %2d\n' "$planet" "${moons[$planet]}"
done

if [[ $BASH_VERSION =~ ^([0-9]+)\.([0-9]+) ]]; then
  echo "This is the language of bash ${BASH_REMATCH[1]}.${BASH_REMATCH[2]}."
fi

# The generator never ends by itself: it stops when its reader does.
fibonacci | {
  mapfile -t -n 12 numbers
  echo "Fibonacci: ${numbers[*]}"
}

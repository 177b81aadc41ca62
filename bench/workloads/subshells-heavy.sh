# The work of subshells.sh, with an array of 100,000 elements alive.
ballast=({1..100000})
source "${BASH_SOURCE%/*}/subshells.sh"

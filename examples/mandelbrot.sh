#!/usr/bin/env bash
# Draws the Mandelbrot set in fixed-point arithmetic. Usage: mandelbrot.sh [COLUMNS [ROWS]]
set -u

columns=${1:-78} rows=${2:-30}
shades=' .,:;-=+*%#'
readonly ONE=$((1 << 16)) DEPTH=200

for ((row = 0; row < rows; row++)); do
  line=
  for ((column = 0; column < columns; column++)); do
    ((real = 3 * ONE * column / columns - 9 * ONE / 4, imaginary = 12 * ONE * row / (5 * rows) - 6 * ONE / 5))
    for ((x = y = step = 0; step < DEPTH && x * x + y * y < 4 * ONE * ONE; step++)); do
      ((next = (x * x - y * y) / ONE + real, y = 2 * x * y / ONE + imaginary, x = next))
    done
    if ((step == DEPTH)); then line+=@; else line+=${shades:(step < 22 ? step / 2 : 10):1}; fi
  done
  printf '%s\n' "$line"
done

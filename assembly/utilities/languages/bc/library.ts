// What takes many operations is written in bc itself, so that it pauses like any other program.

/** `x ^ n`, `sqrt`, printing in another base than ten, and reading in one. A scale of 2000000000 makes products exact. */
export const BASICS = `
define _power(x, n) {
  auto old, wanted, left, product
  old = scale; scale = 0; n /= 1; left = n
  wanted = old
  if (n < 0) left = -n
  if (n > 0 && wanted < scale(x)) wanted = scale(x)
  if (n >= 0 && wanted > scale(x) * n) wanted = scale(x) * n
  for (product = 1; left; ) {
    if (left % 2) { scale = 2000000000; product *= x; scale = 0 }
    if (left /= 2) { scale = 2000000000; x *= x; scale = 0 }
  }
  scale = wanted
  if (n < 0) product = 1 / product else product /= 1
  scale = old
  return product
}
define sqrt(x) {
  auto old, root, next
  if (x == 0 || x == 1) return x == 1
  old = scale; scale = 0
  next = 10 ^ ((length(x) - scale(x) + 1) / 2)
  scale = old
  if (scale < scale(x)) scale = scale(x)
  for (root = next + 1; next < root && next; next = (root + x / root) / 2) root = next
  root /= 1
  scale = old
  return root
}
define void _show(x, ending) {
  auto old, whole, digits[], count, unit
  old = scale; scale = 0
  if (x < 0) { "-"; x = -x }
  whole = x / 1; x -= whole
  for (; whole; whole /= obase) digits[count++] = whole % obase
  while (count--) { if (obase > 16) " "; _digit digits[count] }
  if (scale(x)) "."
  for (unit = 1; length(unit) <= scale(x); unit *= obase) {
    x *= obase; whole = x / 1; x -= whole
    if (obase > 16 && unit > 1) " "
    _digit whole
  }
  if (ending) print "\\n"
  scale = old
}
define _value(digits[], count, places, base) {
  auto old, i, value
  for (i = 0; i < count; i++) value = value * base + digits[i]
  old = scale; scale = places
  value /= base ^ places
  scale = old
  return value
}
`;

/** For `bc -l`. Each works with spare digits, makes its argument small, and then sums a series. */
export const MATHEMATICS = `
scale = 20
define _cut(x, places) {
  scale = places
  return x / 1
}
define e(x) {
  auto old, halvings, term, sum, i
  old = scale; scale += 20
  if (x < -3 * scale) return _cut(0, old)
  if (x < 0) return _cut(1 / e(-x), old)
  scale = old + 20 + _cut(x / 2, 0)
  for (; x > .1; halvings++) x /= 2
  for (term = 1; term; term = term * x / ++i) sum += term
  while (halvings--) sum *= sum
  return _cut(sum, old)
}
define l(x) {
  auto old, factor, power, sum, i
  if (x <= 0) return (1 - 10 ^ scale) / 1
  old = scale; scale += 20 + scale(x)
  for (factor = 2; x > 1.1 || x < .9; factor *= 2) x = sqrt(x)
  x = (x - 1) / (x + 1)
  for (power = x; power; power = power * x * x) sum += power / (2 * i++ + 1)
  return _cut(factor * sum, old)
}
define a(x) {
  auto old, factor, power, sum, i
  old = scale; scale += 20
  for (factor = 1; x > .1 || x < -.1; factor *= 2) x /= 1 + sqrt(1 + x * x)
  for (power = x; power; power = -power * x * x) sum += power / (2 * i++ + 1)
  return _cut(factor * sum, old)
}
define _wave(x, i) {
  auto old, turn, term, sum
  old = scale; scale += 20 + length(x)
  turn = 8 * a(1)
  scale = 0; x %= turn; scale = old + 20
  for (term = x ^ i; term; term = -term * x * x / ++i / ++i) sum += term
  return _cut(sum, old)
}
define s(x) { return _wave(x, 1) }
define c(x) { return _wave(x, 0) }
define j(n, x) {
  auto old, term, sum, i
  old = scale; n = _cut(n, 0)
  if (n < 0) { n = -n; x = -x }
  scale = old + 20 + _cut(sqrt(x * x), 0)
  for (term = 1; i < n; term = term * x / 2 / ++i) {}
  for (i = 0; term; term = -term * x * x / 4 / ++i / (n + i)) sum += term
  return _cut(sum, old)
}
`;

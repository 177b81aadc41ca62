/** What the options of the running awk change in how names and numbers are read. Each step of an awk sets them anew. */
export class Dialect {
  static isPosix: bool = false;
  /** In the input, and in strings. */
  static readsHexadecimal: bool = false;
  static readsOctal: bool = false;
}

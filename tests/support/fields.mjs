import { scripts } from './scripts.mjs';

/** `p a 'b c'` prints `<a><b c> 2`. */
export const SHOW_FIELDS = `p() { printf '<%s>' "$@"; echo " $#"; }`;

/** A table whose scripts can use `p`. Their line numbers stay as they are. */
export function scriptsWithFields(title, rows) {
  scripts(title, rows.map(([script, ...rest]) => [`${SHOW_FIELDS}; ${script}`, ...rest]));
}

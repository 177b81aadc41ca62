// What the build changes in AssemblyScript's standard library.

const DOUBLING = 'max(pagesBefore, pagesNeeded)';
const BY_AN_EIGHTH = 'max(pagesBefore >> 3, pagesNeeded)';

export function adaptLibrary(files, { isSandbox }) {
  // The core brings its own collector. Naming it as a custom runtime would also turn on a shadow stack it does not need.
  files['rt/index-minimal'] = '';
  if (!isSandbox) return;
  // The allocator doubles the memory when it needs more, and a Worker has 128 MB in all.
  if (!files['rt/tlsf'].includes(DOUBLING)) throw new Error('the standard allocator has changed how it grows');
  files['rt/tlsf'] = files['rt/tlsf'].replace(DOUBLING, BY_AN_EIGHTH);
}

// `wabash/stores`: stores to mount, for the storage that Workers and browsers have.
export { directoryHandleStore } from './stores/directory-handle.ts';
export { type R2Bucket, r2Store } from './stores/r2.ts';

// The files in this folder run inside QuickJS. Each bundle is wrapped in a function that is given the way to ../services.ts.
declare function callHost<Result = void>(service: string, ...args: (string | number | ArrayBufferLike | undefined)[]): Result;

declare module 'path-browserify' {
  export { posix as default } from 'node:path';
}

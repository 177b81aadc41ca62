// The entry point for the TypeScript host.
import { Bytes } from "./text/bytes";

export function allocate(length: i32): usize {
  return Bytes.allocate(length).data;
}
export { regexCompile, regexMatchLines, regexOutput, regexReserve, regexSearch, regexTest } from "./pattern/exports";

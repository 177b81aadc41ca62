import type { Backing } from '../files/backing.ts';

/** All that differs between the places where the library runs. The build puts each one's file in the place of ./node.ts. */
export interface Platform {
  /** Called once. */
  loadCore(): Promise<WebAssembly.Module>;
  /** Timers and promises belong to the request that made them, and end with it. */
  hasRequests?: boolean;
  /** Absent where there are no real folders. */
  openFolder?(path: string): Backing;
}

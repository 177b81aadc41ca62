// What a shell has and may do, for `wabash/agents` to describe.
import type { Limits } from '../kernel/budget.ts';
import type { Network } from '../kernel/network.ts';
import type { Mount } from '../options.ts';

export interface Outline {
  cwd: string;
  programs: string[];
  mounts: readonly Mount[];
  network: Network | undefined;
  limits: Limits;
}

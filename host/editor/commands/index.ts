import { COMPLETING } from '../completion/commands.ts';
import { ARGUMENTS } from './arguments.ts';
import { CHANGING } from './changing.ts';
import type { Command } from './command.ts';
import { HISTORY } from './history.ts';
import { KILLING } from './killing.ts';
import { MISCELLANEOUS } from './miscellaneous.ts';
import { MOVING } from './moving.ts';
import { SEARCHING } from './searching.ts';
import { SHELL } from './shell.ts';
import { VI_CHANGING } from './vi-changing.ts';
import { VI_MOVING } from './vi-moving.ts';

/** Every command by name. Names that share one function are synonyms, and listings show their keys under both. */
export const COMMANDS: ReadonlyMap<string, Command> = new Map(
  [ARGUMENTS, CHANGING, COMPLETING, HISTORY, KILLING, MISCELLANEOUS, MOVING, SEARCHING, SHELL, VI_CHANGING, VI_MOVING]
    .flatMap(Object.entries),
);

// `wabash/extras/archives`: tar, zip, unzip, zgrep and the compressors, for the `commands` of a shell from `wabash/lite`.
import { type Command, commandsOf } from '../sandbox/commands.ts';
import { archiveUtilities } from '../utilities/archives/index.ts';

export const commands: Command[] = commandsOf(archiveUtilities);

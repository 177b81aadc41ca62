// `wabash/extras/sqlite`: sqlite3, for the `commands` of a shell.
import { type Command, commandsOf } from '../sandbox/commands.ts';
import { sqlite3 } from '../utilities/sqlite/sqlite3.ts';

export const commands: Command[] = commandsOf({ sqlite3 });

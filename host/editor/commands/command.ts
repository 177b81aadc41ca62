import type { ByteString } from '../../core/bytes.ts';
import type { Session } from '../session.ts';

export interface NumericArgument {
  count: number;
  /** False if none was typed, and the count is 1. */
  explicit: boolean;
}

export interface Call extends NumericArgument {
  /** The whole sequence that invoked the command, and its last byte. */
  keys: ByteString;
  key: ByteString;
}

export type Command = (session: Session, call: Call) => void | Promise<void>;

export type CommandTable = Record<string, Command>;

/** Ends a command that cannot be carried out: rings the bell, stops any macro, and shows the message if there is one. */
export class Abort extends Error {}

/** The same command in the other direction. */
export function reversed(command: Command): Command {
  return (session, call) => command(session, { ...call, count: -call.count });
}

/** The same command under a name that listings keep apart: one that is not a mere synonym. */
export function distinct(command: Command): Command {
  return (session, call) => command(session, call);
}

/** The same command as if `key` had invoked it, for those of vi that look at their key. */
export function withKey(command: Command, key: ByteString): Command {
  return (session, call) => command(session, { ...call, key });
}

/** State that belongs to one family of commands, made when it is first needed and gone with its owner. */
export function statePer<State>(create: () => State): (owner: object) => State {
  const states = new WeakMap<object, State>();
  return (owner) => {
    if (!states.has(owner)) states.set(owner, create());
    return states.get(owner)!;
  };
}

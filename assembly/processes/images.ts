// Finds out whether executing a file would only start this same shell or one of the core's utilities, which then starts
// in the core instead.
import { IS_HOSTED } from "../system/hosted";
import { FileStatus, platform } from "../system/platform";
import { FileType, Permission } from "../system/protocol";
import { Bytes } from "../text/bytes";
import { BytesMap } from "../text/map";
import { lastComponent } from "../text/paths";
import { EnvCommand } from "./env-command";
import { firstBytes, interpreterLine, isBinary, markedProgram } from "./executables";
import { Frame } from "./frame";
import { Image } from "./launch";
import { running } from "./process";

const MOST_INTERPRETERS = 5;
const MOST_REMEMBERED = 1024;
const BASH = Bytes.from("bash");

export class Images {
  /** The value of BASH. */
  static shellPath: Bytes = Bytes.from("/bin/bash");
  /** On a real machine, the files that start this shell. */
  static shellFiles: Bytes[] = [];
  /** The marked programs that are the embedder's, though the core has one of that name. */
  static overridden: Bytes[] = [];
  /** Makes the frame that takes a shell from its arguments to its commands. `prepareMachine` sets it. */
  static startShell: ((image: Image) => Frame) | null = null;
  /** It sets these too, in a module that has the utilities. */
  static hasUtility: (name: Bytes) => bool = (_name: Bytes): bool => false;
  static startUtility: ((image: Image) => Frame) | null = null;
  /** The utilities stand in for the machine's programs. */
  static substitutes: bool = false;
  /** The embedder wants to see each program first, so all go to the host, which hands back those that run in the core. */
  static areWatched: bool = false;
}

/** Programs of the system, by their absolute paths. An entry that is out of date costs only the time to start a new instance. */
const foreign = new BytesMap<Bytes>(MOST_REMEMBERED);
/** Those that a utility has been found to stand in for. */
@lazy const replaced = new BytesMap<Bytes>(MOST_REMEMBERED);

export function isShellName(path: Bytes): bool {
  const name = lastComponent(path);
  return name.is("bash") || name.is("sh") || name.is("wabash");
}

/** A file that is no program is a script for a new shell. */
export function scriptImage(path: Bytes, args: Bytes[], environment: Bytes[]): Image {
  const words = [BASH, Bytes.from("--"), path].concat(args.slice(1));
  return new Image(words, environment, Images.startShell!, lastComponent(path));
}

/** What the running process would get by executing `path`. Null if that is for the system to run, or to refuse. */
export function findImage(path: Bytes, args: Bytes[], environment: Bytes[], depth: i32 = 0, script: Bytes | null = null): Image | null {
  if (IS_HOSTED && Images.areWatched) return null;
  const substitute: Image | null = IS_HOSTED && Images.substitutes && !script ? substituteFor(path, args, environment) : null;
  if (substitute || depth == MOST_INTERPRETERS || foreign.get(path)) return substitute;
  if (!IS_HOSTED && isShellName(path)) return shellImage(args, environment, script);
  const bundled = platform.bundledProgram(running.directory, path);
  if (bundled) return imageNamed(bundled, args, environment, script);
  const status = running.directory.status(path);
  if (!status || status.type != FileType.Regular || !running.directory.permits(path, Permission.Execute)) return null;
  const start = firstBytes(path);
  if (!start) return null;
  if (isBinary(start)) {
    const marked = markedProgram(start);
    if (marked) return isOverridden(marked) ? null : imageNamed(marked, args, environment, script);
    if (IS_HOSTED && isEnv(path)) return imageBehindEnv(args, environment, depth, script);
    if (path.startsWith("/")) foreign.set(path, path);
    return null;
  }
  const interpreter = interpreterLine(start);
  if (!interpreter) return null;
  if (isShellFile(status)) return needsOwnHost(args, environment) ? null : shellImage(args, environment, script);
  return findImage(interpreter[0], interpreter.concat([path]).concat(args.slice(1)), environment, depth + 1, script ? script : path);
}

/** The shell or the utility of that name, or null if the core has none. */
export function imageNamed(name: Bytes, args: Bytes[], environment: Bytes[], script: Bytes | null = null): Image | null {
  if (isShellName(name)) return shellImage(args, environment, script);
  if (!Images.hasUtility(name)) return null;
  const image = new Image(args, environment, Images.startUtility!, name);
  image.utility = name;
  return image;
}

function substituteFor(path: Bytes, args: Bytes[], environment: Bytes[]): Image | null {
  const name = lastComponent(path);
  const folder = path.slice(0, path.length - name.length);
  const image: Image | null = folder.is("/usr/bin/") || folder.is("/bin/") ? imageNamed(name, args, environment) : null;
  if (!image || !image.utility || (!replaced.get(path) && !isReplaceable(path, name))) return null;
  replaced.set(path, path);
  image.replacedPath = path;
  return image;
}

/** Ours is GNU's awk, and the machine's may be another. */
function isReplaceable(path: Bytes, name: Bytes): bool {
  const directory = running.directory;
  return directory.permits(path, Permission.Execute) && (!name.is("awk") || directory.isSameFile(path, Bytes.from("/usr/bin/gawk")));
}

function shellImage(args: Bytes[], environment: Bytes[], script: Bytes | null): Image {
  return new Image(args, environment, Images.startShell!, lastComponent(script ? script : args[0]));
}

function isOverridden(name: Bytes): bool {
  for (let i = 0; i < Images.overridden.length; i++) if (Images.overridden[i].equals(name)) return true;
  return false;
}

function isShellFile(status: FileStatus): bool {
  for (let i = 0; i < Images.shellFiles.length; i++) {
    const own = running.directory.status(Images.shellFiles[i]);
    if (own && own.device == status.device && own.inode == status.inode) return true;
  }
  return false;
}

/** `wabash --sandbox` is another program, as far as the core goes. So is one with the utilities, to one without. */
function needsOwnHost(args: Bytes[], environment: Bytes[]): bool {
  if (!Images.substitutes && environment.some((entry: Bytes): bool => entry.is("WABASH_UTILITIES=1"))) return true;
  for (let i = 1; i < args.length && args[i].startsWith("--") && args[i].length > 2; i++) {
    if (args[i].is("--sandbox") || args[i].is("--utilities") || args[i].startsWith("--mount")) return true;
    if (args[i].is("--rcfile") || args[i].is("--init-file")) i++;
  }
  return false;
}

function isEnv(path: Bytes): bool {
  return path.is("/usr/bin/env") || path.is("/bin/env");
}

/** As in `#!/usr/bin/env bash` and `env -i name=value bash`. */
function imageBehindEnv(args: Bytes[], environment: Bytes[], depth: i32, script: Bytes | null): Image | null {
  const command = EnvCommand.parse(args, environment);
  const path: Bytes | null = command ? command.findProgram() : null;
  return path ? findImage(path, command!.args, command!.environment, depth + 1, script) : null;
}

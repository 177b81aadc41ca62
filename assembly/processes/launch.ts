// Starting a program that runs in the core: a shell or a utility.
import { Descriptors, STDIN } from "../io/descriptors";
import { Directory } from "../io/directory";
import { Control } from "../state/shell";
import { IS_HOSTED } from "../system/hosted";
import { Signal } from "../system/signals";
import { Bytes, EMPTY } from "../text/bytes";
import { lastComponent } from "../text/paths";
import { Frame } from "./frame";
import { showName } from "./pids";
import { Process, signalBit } from "./process";
import { ProcessRecord } from "./record";
import { Scheduler } from "./scheduler";

/** A program that runs in the core, with the words and the environment that it is to get. */
@final
export class Image {
  /** Its name in the table of utilities; null for a shell. */
  utility: Bytes | null = null;
  /** The machine's program that the utility stands in for, if it does. */
  replacedPath: Bytes | null = null;

  constructor(
    readonly args: Bytes[],
    public environment: Bytes[],
    /** Makes the first frame of its process. */
    readonly start: (image: Image) => Frame,
    /** What `ps` shows for it. */
    readonly name: Bytes = args.length ? lastComponent(args[0]) : EMPTY,
  ) {}
}

/** Makes `image` what runs under `record`, from its next turn on. It takes over the `descriptors`. */
export function launch(image: Image, record: ProcessRecord, directory: Directory, descriptors: Descriptors, ignored: Signal[]): Process {
  const process = Process.create!(record, directory, null);
  if (IS_HOSTED) showName(record, image.name);
  record.noteStart();
  process.shellRecord = record;
  process.isUtility = image.utility != null;
  process.commandLine = image.args;
  process.descriptors = descriptors;
  process.ownInput = descriptors.get(STDIN);
  for (let i = 0; i < ignored.length; i++) {
    process.traps = process.traps.withAction(ignored[i], EMPTY);
    process.ignoredOnEntry |= signalBit(ignored[i]);
  }
  process.push(image.start(image));
  process.control = Control.None;
  Scheduler.add(process);
  return process;
}

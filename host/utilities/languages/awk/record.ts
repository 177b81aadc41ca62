// The current record and its fields, which are cut only when, and as far as, the program asks for them.
import type { ByteString } from '../../../core/bytes.ts';
import type { Runtime } from './runtime.ts';
import { ALL_FIELDS, splitAtBlanks } from './splitters.ts';
import type { Place } from './storage.ts';
import { Fatal, fromInput, toNumber, type Value } from './values.ts';

const FIELD_BYTES = 16;

export class InputRecord {
  /** Undefined after a field was assigned, until it is joined again. */
  private whole: ByteString | undefined = '';
  private fields: ByteString[] = [];
  /** What the program assigned, which keeps its type: after `$1 = "10"`, `$1 < 9` compares strings. */
  private assigned: Value[] | undefined;
  private splitter = splitAtBlanks;
  private splitFrom = -1;
  private joiner = '';
  private held = 0;

  /** The variable NF. */
  readonly countPlace: Place = {
    get: () => this.count(),
    set: (value) => {
      const count = Math.trunc(toNumber(value));
      if (!(count >= 0)) throw new Fatal('NF set to negative value');
      this.resize(count);
    },
  };

  constructor(private readonly runtime: Runtime) {}

  load(text: ByteString): void {
    this.whole = text;
    this.fields = [];
    this.assigned = undefined;
    this.splitter = this.runtime.fieldSplitter();
    this.splitFrom = text === '' ? -1 : 0;
    if (this.held > 0) this.hold(-this.held);
  }

  count(): number {
    this.split(ALL_FIELDS);
    return this.fields.length;
  }

  text(index: number): ByteString {
    if (index === 0) return (this.whole ??= this.join());
    if (index > this.fields.length) this.split(index);
    return index <= this.fields.length ? this.fields[index - 1] : '';
  }

  isAssigned(index: number): boolean {
    return this.assigned !== undefined && index in this.assigned;
  }

  value(index: number): Value {
    return this.isAssigned(index) ? this.assigned![index] : fromInput(this.text(index));
  }

  place(index: number): Place {
    return { get: () => this.value(index), set: (value) => this.assign(index, value) };
  }

  private assign(index: number, value: Value): void {
    const text = this.runtime.toText(value);
    if (index === 0) {
      this.load(text);
      this.hold(text.length);
      return;
    }
    this.resize(Math.max(index, this.count()));
    this.hold(text.length - (this.isAssigned(index) ? this.fields[index - 1].length : 0));
    this.fields[index - 1] = text;
    (this.assigned ??= [])[index] = value;
  }

  private split(wanted: number): void {
    const from = this.splitFrom;
    if (from < 0) return;
    this.splitFrom = this.splitter(this.whole!, this.fields, from, wanted);
    this.runtime.meter.scan((this.splitFrom < 0 ? this.whole!.length : this.splitFrom) - from);
  }

  private join(): ByteString {
    const { fields, joiner, runtime: { meter } } = this;
    meter.expect(fields.length * joiner.length);
    meter.spend(fields.length);
    return fields.length === 0 ? '' : fields.reduce((text, field) => text + joiner + field);
  }

  private resize(count: number): void {
    const { fields } = this;
    if (count > this.count()) this.hold((count - fields.length) * FIELD_BYTES);
    while (fields.length < count) fields.push('');
    if (fields.length > count) fields.length = count;
    if (this.assigned && this.assigned.length > count + 1) this.assigned.length = count + 1;
    this.whole = undefined;
    this.joiner = this.runtime.textOf('OFS');
  }

  private hold(bytes: number): void {
    this.held += bytes;
    this.runtime.meter.hold(bytes);
  }
}

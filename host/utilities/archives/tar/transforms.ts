// tar --transform. sed does the replacing.
import type { ByteString } from '../../../core/bytes.ts';
import { outputOf } from '../../support/filters.ts';
import { Failure, type Process } from '../../support/process.ts';
import { type Member, Type } from './header.ts';

/** As the flags name them: a member's own name, the target of a symbolic link, and that of a hard link. */
type Scope = 'r' | 's' | 'h';

const EXPRESSION = /(?:flags=([rsh]*)|(s([^])(?:(?:\\[^]|(?!\3)[^\\])*\3){2})([gixrshRSH\d]*))(?:;|$)/iy;

export class Transforms {
  private readonly steps: { args: ByteString[]; flags: string }[] = [];
  private defaultFlags = 'rsh';

  constructor(private readonly process: Process) {}

  async add(expressions: ByteString): Promise<void> {
    for (let at = 0; at < expressions.length;) {
      EXPRESSION.lastIndex = at;
      const [whole, defaults, command, , flags] = EXPRESSION.exec(expressions) ?? [];
      if (!whole) throw new Failure('Invalid transform expression', 2);
      at += whole.length;
      this.defaultFlags = defaults ?? this.defaultFlags;
      if (!command) continue;
      const args = ['/usr/bin/sed', flags.includes('x') ? '-zE' : '-z', command + flags.replace(/[xrsh]/gi, '')];
      await outputOf(this.process, args); // A mistake shows now, before anything is written.
      this.steps.push({ args, flags: this.defaultFlags + flags });
    }
  }

  async applyTo(member: Member): Promise<Member> {
    const path = await this.apply(member.path, 'r');
    return { ...member, path, linkpath: member.linkpath && (await this.apply(member.linkpath, member.type === Type.SYMLINK ? 's' : 'h')) };
  }

  /** The last mention of a scope counts, and a capital turns it off. */
  private async apply(name: ByteString, scope: Scope): Promise<ByteString> {
    for (const { args, flags } of this.steps) {
      if (flags.lastIndexOf(scope) > flags.lastIndexOf(scope.toUpperCase())) name = await outputOf(this.process, args, [name]);
    }
    return name;
  }
}

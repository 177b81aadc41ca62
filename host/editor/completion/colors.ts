import type { ByteString } from '../../core/bytes.ts';
import type { FileType } from '../../core/system.ts';
import { CSI } from '../display/painter.ts';
import type { EditorHost } from '../host.ts';

const DEFAULTS = 'di=01;34:ln=01;36:pi=33:so=01;35:bd=01;33:cd=01;33:ex=01;32:su=37;41:sg=30;43:st=37;44:ow=34;42:tw=30;42';
const PREFIX_KEY = 'readline-colored-completion-prefix';

/** For each type, the keys of LS_COLORS that may apply, best first, with the mode bits that each needs. */
const KEYS: Record<FileType, [key: string, bits: number][]> = {
  file: [['su', 0o4000], ['sg', 0o2000], ['ex', 0o100], ['ex', 0o010], ['ex', 0o001]],
  directory: [['tw', 0o1002], ['ow', 0o002], ['st', 0o1000], ['di', 0]],
  symlink: [['ln', 0]],
  fifo: [['pi', 0]],
  socket: [['so', 0]],
  block: [['bd', 0]],
  character: [['cd', 0]],
};

export const colored = (text: ByteString, color: string | undefined): ByteString => (color && text ? `${CSI}${color}m${text}${CSI}0m` : text);

/** The colours that LS_COLORS gives to files. */
export class FileColors {
  private readonly colors = new Map<ByteString, string>();

  constructor(private readonly host: EditorHost) {
    for (const definition of `${DEFAULTS}:${host.variable('LS_COLORS') ?? ''}`.split(':')) {
      const [key, color] = definition.split('=');
      if (/^([\d;]*|target)$/.test(color)) this.colors.set(key, color);
    }
  }

  get ofPrefix(): string | undefined {
    return this.colors.get(`*${PREFIX_KEY}`) ?? this.colors.get(`*.${PREFIX_KEY}`) ?? this.colors.get('so');
  }

  ofFile(path: ByteString): string | undefined {
    const { colors, host } = this;
    const target = host.fileStatus(path, true);
    const status = colors.get('ln') === 'target' ? target : host.fileStatus(path, false);
    if (!status) return colors.get('mi') ?? colors.get('or');
    if (!target && colors.has('or')) return colors.get('or');
    const found = KEYS[status.type].find(([key, bits]) => (status.mode & bits) === bits && !/^0*$/.test(colors.get(key) ?? ''));
    if (found || status.type !== 'file') return found && colors.get(found[0]);
    return [...colors].findLast(([key]) => key[0] === '*' && path.endsWith(key.slice(1)))?.[1] ?? colors.get('fi');
  }
}

// Reading what other programs have packed: bzip2, xz, zstd, and the sparse members and labels of GNU tar.
import { scriptRows } from '../support/script-rows.ts';
import { samples, sparseArchives } from './compressed-samples.ts';

const SUM = 'bf4fa7116e26846bba3502a134f9bcba  -\n';
const HOLES_SUM = '2c9b0c21198c110a610ee9ec6ba33c6c  -\n';

for (const [name, suffix, expander, printer] of [
  ['bzip2', 'bz2', 'bunzip2', 'bzcat'], ['xz', 'xz', 'unxz', 'xzcat'], ['zstd', 'zst', 'unzstd', 'zstdcat'],
] as const) {
  const file = `n.${suffix}`;
  const damaged = samples[name].map((byte, at) => (at === 200 ? byte ^ 1 : byte));
  scriptRows(name, { files: { [file]: samples[name], [`bad.${suffix}`]: damaged } }, [
    [`${printer} ${file} | md5sum`, SUM],
    [`cat ${file} ${file} | ${name} -d | wc -l`, '600\n'],
    [`${expander} -q ${file}; md5sum <n; ls n*`, `${SUM}n\n${name === 'zstd' ? `${file}\n` : ''}`],
    [`${name} -qdk ${file}; ${name} -qt ${file}; echo $?; ls n*`, `0\nn\n${file}\n`],
    [`${expander} bad.${suffix} 2>/dev/null || ls bad*`, `bad.${suffix}\n`],
    [`head -c -1 ${file} | ${name} -t 2>/dev/null || echo failed`, 'failed\n'],
    [`echo x >f; ${name} f; ls f*`, 'f\n', {
      stderr: `${name}: cannot compress: ${name} can only be read here; use gzip\n`, differs: 'only gzip can be written',
    }],
    [`echo old >t; tar -c --${name} -f t ${file} 2>/dev/null || cat t`, 'old\n', { differs: 'only gzip can be written' }],
  ]);
}

scriptRows('zstd -o', { files: { 'n.zst': samples.zstd } }, [['zstd -qd --rm n.zst -o out; ls; md5sum <out', `out\n${SUM}`]]);

for (const [format, t] of Object.entries(sparseArchives)) {
  scriptRows(`a sparse member in the format ${format}`, { files: { t } }, [
    ['tar xf t; ls; md5sum <holes', `holes\nt\n${HOLES_SUM}`],
    ['tar tvf t | grep -o "1000004 \\|holes"', '1000004 \nholes\n'],
    ['gunzip <t >plain; tar rf plain t; tar xOf plain holes | md5sum', HOLES_SUM],
  ]);
}

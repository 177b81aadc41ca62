// Presents results: rows of { name, interpreter, figures }, with figures by shell as race.mjs gives them.

export function summarize(samples) {
  const mean = samples.reduce((sum, time) => sum + time) / samples.length;
  const squares = samples.reduce((sum, time) => sum + (time - mean) ** 2, 0);
  return { mean, deviation: Math.sqrt(squares / Math.max(samples.length - 1, 1)), samples };
}

/** How many times as fast as bash, or undefined if the shell has no time. */
export function speedOf({ figures }, shell) {
  return figures[shell]?.mean && figures.bash.mean / figures[shell].mean;
}

/** Undefined unless the shell got every row right. */
export function geometricMean(rows, shell) {
  const speeds = rows.map((row) => speedOf(row, shell));
  if (speeds.length === 0 || speeds.includes(undefined)) return undefined;
  return Math.exp(speeds.reduce((sum, speed) => sum + Math.log(speed), 0) / speeds.length);
}

export function formatTime({ mean, deviation, problem }) {
  if (problem) return problem;
  return `${mean < 1 ? `${(mean * 1000).toPrecision(3)} ms` : `${mean.toFixed(2)} s`} ±${Math.round((100 * deviation) / mean)}%`;
}

function formatSpeed(speed) {
  return `${speed.toFixed(speed < 1 ? 2 : 1)}×`;
}

function formatCell(row, shell) {
  const speed = shell === 'bash' ? undefined : speedOf(row, shell);
  return speed ? `${formatSpeed(speed)} (${formatTime(row.figures[shell])})` : formatTime(row.figures[shell]);
}

export function formatTable(rows, shells) {
  const lines = [['Workload', ...shells], ...rows.map((row) => [row.name, ...shells.map((shell) => formatCell(row, shell))])];
  const interpreted = rows.filter((row) => row.interpreter);
  if (interpreted.length > 1) {
    const means = shells.map((shell) => geometricMean(interpreted, shell));
    lines.push(['interpreter, geometric mean', ...means.map((mean) => (mean ? formatSpeed(mean) : ''))]);
  }
  return alignTable(lines);
}

/** In Markdown, aligned so that it reads well on a terminal too. */
export function alignTable(lines) {
  const widths = lines[0].map((_, column) => Math.max(...lines.map((line) => line[column].length)));
  lines.splice(1, 0, widths.map((width) => '-'.repeat(width)));
  return lines.map((line) => `| ${line.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`).join('\n');
}

/** An SVG bar chart of one shell's speeds. The scale is logarithmic, so losses run left of the line for bash. */
export function drawChart(rows, shell) {
  const [labelWidth, barsWidth, rowHeight] = [130, 480, 22];
  const bars = rows.map((row) => ({ name: row.name, speed: speedOf(row, shell) })).filter(({ speed }) => speed);
  const logarithms = [0, Math.LN2, ...bars.map(({ speed }) => Math.log(speed))];
  const [least, most] = [Math.min(...logarithms), Math.max(...logarithms)];
  const xOf = (speed) => Math.round(labelWidth + (barsWidth * (Math.log(speed) - least)) / (most - least));
  const height = (bars.length + 2) * rowHeight;
  const shapes = bars.map(({ name, speed }, index) => {
    const [left, right, y] = [xOf(Math.min(speed, 1)), xOf(Math.max(speed, 1)), (index + 1.5) * rowHeight];
    return `<text x="8" y="${y + 13}">${name.replace(/[<&]/g, (special) => `&#${special.charCodeAt(0)};`)}</text>`
      + `<rect x="${left}" y="${y}" width="${right - left}" height="16" fill="${speed < 1 ? '#c4553b' : '#3b7dc4'}"/>`
      + `<text x="${right + 6}" y="${y + 13}">${formatSpeed(speed)}</text>`;
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${labelWidth + barsWidth + 60}" height="${height}" font-family="sans-serif" font-size="13">`,
    '<rect width="100%" height="100%" fill="white"/>',
    `<text x="8" y="18" font-weight="bold">Speed of ${shell} relative to bash (logarithmic scale)</text>`,
    ...shapes,
    `<path d="M${xOf(1)} ${rowHeight + 6}V${height - 6}" stroke="black"/>`,
    '</svg>\n',
  ].join('\n');
}

// Files on their way into the page and out of it.
import { defineCommand } from 'wabash';

export const download = defineCommand('download', async (paths, { fs, stdout }) => {
  if (paths.length === 0 || paths[0] === '--help') {
    await stdout.write('Usage: download FILE...\nSaves files to your computer. Pack a folder with tar first.\n');
    return paths.length === 0 ? 2 : 0;
  }
  for (const path of paths) {
    const link = document.createElement('a');
    link.href = URL.createObjectURL(new Blob([await fs.readFile(path)], { type: 'application/octet-stream' }));
    link.download = path.split('/').at(-1);
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  }
});

/** Returns what to tell the user. A name that is taken gets a number, so nothing is overwritten. */
export async function addFiles(fs, folder, files) {
  const reports = [];
  for (const file of files) {
    try {
      const taken = await fs.readdir(folder);
      let name = file.name;
      for (let number = 1; taken.includes(name); number++) name = `${file.name}.${number}`;
      await fs.writeFile(`${folder}/${name}`, new Uint8Array(await file.arrayBuffer()));
      reports.push(`Added ~/${name}.`);
    } catch (error) {
      reports.push(`Cannot add ${file.name}: ${error.message}`);
    }
  }
  return reports.join(' ');
}

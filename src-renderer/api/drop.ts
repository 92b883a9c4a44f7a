import { InputError } from '../../src-shared/errors.ts';
import { api, chunksOf, json, send } from './client.ts';

interface Dropped {
  /** Its folder, if it has one, and its own name. */
  names: string[];
  file: File;
}

async function filesIn(folder: FileSystemDirectoryEntry): Promise<Dropped[]> {
  const reader = folder.createReader();
  const found: Dropped[] = [];
  // Each call gives at most a hundred entries.
  for (let more = true; more;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    more = entries.length > 0;
    for (const entry of entries.filter(({ isFile }) => isFile) as FileSystemFileEntry[]) {
      found.push({
        names: [folder.name, entry.name],
        file: await new Promise((resolve, reject) => entry.file(resolve, reject)),
      });
    }
  }
  return found;
}

/**
 * The path at which the main process finds what was dropped. A browser does not tell paths, and may be on another
 * machine, so there the files are uploaded.
 */
export async function pathOfDrop(
  transfer: DataTransfer,
  onProgress: (fraction: number) => void,
): Promise<string> {
  // The transfer is emptied once the event has been handled.
  const files = [...transfer.files];
  const entry = transfer.items[0]?.webkitGetAsEntry();
  // A header that comes with its data stands for them all.
  const headers = files.filter(({ name }) => /\.(mhd|nhdr)$/i.test(name));
  const main = files.length === 1 ? files[0] : headers.length === 1 ? headers[0] : null;
  if (window.desktop && main) return window.desktop.pathOf(main);

  const dropped = entry?.isDirectory
    ? await filesIn(entry as FileSystemDirectoryEntry)
    : files.map((file) => ({ names: main ? [file.name] : ['slices', file.name], file }));
  if (dropped.length === 0)
    throw new InputError('Nothing was dropped that holds a file. Drop an image, or a folder of slices.');
  if (dropped.some(({ file }) => file.name === 'project.json')) {
    throw new InputError('A browser cannot open a project by dropping it. Use Open project.');
  }
  const total = dropped.reduce((sum, { file }) => sum + file.size, 0);
  const drop = crypto.randomUUID();
  let [sent, path] = [0, ''];
  async function* counted(file: File): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunksOf(file.stream())) {
      onProgress((sent += chunk.length) / total);
      yield chunk;
    }
  }
  for (const { names, file } of dropped) {
    const begun = await json(
      api.drops.$post({ json: { drop, names: names.map((name) => name.replace(/[:\\]/g, '_')) } }),
    );
    await send(begun, counted(file));
    if (path === '' || file === main) path = begun.path;
  }
  return path;
}

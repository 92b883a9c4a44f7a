import type { ImageFile } from '../image-file.ts';

export interface OpenFile {
  file: ImageFile;
  close(): void;
}

/** A folder on disk, or the inside of an archive. Names are relative to it, with forward slashes. */
export interface Folder {
  /** For messages. */
  readonly path: string;
  /** The files among which an image is looked for. */
  list(): string[];
  /** The name of the file that is meant, whatever its case and however its accents are composed. */
  find(name: string): string | undefined;
  open(name: string): Promise<OpenFile>;
}

export const foldName = (name: string): string => name.normalize().toLowerCase();

export function findAlike(names: string[], name: string): string | undefined {
  const alike = names.filter((other) => foldName(other) === foldName(name));
  return alike.length === 1 ? alike[0] : alike.find((other) => other === name);
}

export async function withFile<T>(
  folder: Pick<Folder, 'open'>,
  name: string,
  use: (file: ImageFile) => T | Promise<T>,
): Promise<T> {
  const { file, close } = await folder.open(name);
  try {
    return await use(file);
  } finally {
    close();
  }
}

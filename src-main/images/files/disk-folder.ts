import { closeSync, fstatSync, openSync, readdirSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { ImageFile } from '../image-file.ts';
import { findAlike, type Folder, type OpenFile } from './folder.ts';

export class DiskFolder implements Folder {
  readonly path: string;
  readonly opened = new Set<string>();

  constructor(path: string) {
    this.path = path;
  }

  /** A link that leads nowhere is listed, so that a missing slice is reported. */
  list(): string[] {
    return readdirSync(this.path).filter(
      (name) => statSync(join(this.path, name), { throwIfNoEntry: false })?.isFile() ?? true,
    );
  }

  find(name: string): string | undefined {
    const inner = posix.dirname(name);
    try {
      if (statSync(join(this.path, name), { throwIfNoEntry: false })?.isFile()) return name;
      const alike = findAlike(readdirSync(join(this.path, inner)), posix.basename(name));
      return alike && statSync(join(this.path, inner, alike)).isFile() ? posix.join(inner, alike) : undefined;
    } catch {
      return undefined;
    }
  }

  async open(name: string): Promise<OpenFile> {
    const path = join(this.path, name);
    const descriptor = openSync(path, 'r');
    const close = (): void => closeSync(descriptor);
    this.opened.add(name);
    try {
      return { file: new ImageFile(path, descriptor, fstatSync(descriptor).size), close };
    } catch (error) {
      close();
      throw error;
    }
  }
}

import { posix } from 'node:path';
import type { Tree } from '@angular-devkit/schematics';
import { Unsure } from '../unsure.js';
import { listFiles } from './listing.js';

/** The line ending that a text already uses. */
export function lineEnding(text: string): string {
  return text.includes('\r\n') ? '\r\n' : '\n';
}

export function insertAt(text: string, offset: number, addition: string): string {
  return text.slice(0, offset) + addition + text.slice(offset);
}

/** Latin-1 maps every byte to a character and back, so a file in a legacy code page loses none. */
function encodingOf(bytes: Buffer | null): BufferEncoding {
  return !bytes || Buffer.from(bytes.toString()).equals(bytes) ? 'utf8' : 'latin1';
}

/**
 * Edits that reach the tree only on `commit`, so that they can be tried out and taken back.
 * Paths are relative to the workspace. A byte order mark stays in the text.
 */
export class Draft {
  private edited = new Map<string, string>();

  constructor(private readonly tree: Tree) {}

  get files(): readonly string[] {
    return listFiles(this.tree);
  }

  get hasEdits(): boolean {
    return this.edited.size > 0;
  }

  exists(path: string): boolean {
    if (this.edited.has(path)) return true;
    return path !== '' && !/^\.\.(\/|$)/.test(posix.normalize(path)) && this.tree.exists(path);
  }

  read(path: string): string {
    const edited = this.edited.get(path);
    if (edited !== undefined) return edited;
    const bytes = this.exists(path) ? this.tree.read(path) : null;
    if (!bytes) throw new Unsure(`${path} is not a file of this workspace.`);
    if (bytes.includes(0)) throw new Unsure(`${path} looks like UTF-16. Save it as UTF-8.`);
    return bytes.toString(encodingOf(bytes));
  }

  write(path: string, text: string): void {
    this.edited.set(path, text);
  }

  /** If `edit` throws, what it wrote is taken back. */
  attempt<T>(edit: () => T): T {
    const before = new Map(this.edited);
    try {
      return edit();
    } catch (error) {
      this.edited = before;
      throw error;
    }
  }

  /** Returns whether there was anything to write. */
  commit(): boolean {
    for (const [path, text] of this.edited) {
      const before = this.tree.read(path);
      if (before) this.tree.overwrite(path, Buffer.from(text, encodingOf(before)));
      else this.tree.create(path, text);
    }
    return this.hasEdits;
  }
}

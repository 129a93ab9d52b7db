import type { Tree } from '@angular-devkit/schematics';
import { Draft } from '../files/draft.js';
import { Packages } from './packages.js';
import { Project, type ProjectEntry } from './project.js';

/** The whole workspace, seen through one draft of edits. */
export class Workspace {
  readonly draft: Draft;
  readonly packages: Packages;

  constructor(
    tree: Tree,
    private readonly entries: readonly ProjectEntry[],
  ) {
    this.draft = new Draft(tree);
    this.packages = new Packages(this.draft);
  }

  get projects(): Project[] {
    return this.entries.map((entry) => this.open(entry));
  }

  open(entry: ProjectEntry): Project {
    return new Project(this.draft, entry);
  }

  /** The root of the innermost project that holds the file. */
  rootOf(file: string): string | undefined {
    return this.entries
      .map(({ root }) => root)
      .filter((root) => root === '' || file.startsWith(`${root}/`))
      .sort((one, other) => other.length - one.length)[0];
  }

  /** How many places in the projects' definitions have this string as a value. */
  countMentions(value: string): number {
    const files = new Set(this.entries.map(({ file }) => file));
    const text = [...files].map((file) => this.draft.read(file)).join('');
    return text.split(`${value}"`).length - 1;
  }
}

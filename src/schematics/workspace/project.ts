import { posix } from 'node:path';
import type { Draft } from '../files/draft.js';
import { isObject, JsonFile, type JsonObject, type JsonPath } from '../files/json-file.js';
import { Target } from './target.js';

/** What names a project and says where it is defined: in `angular.json`, or in a `project.json`. */
export interface ProjectEntry {
  readonly name: string;
  readonly root: string;
  readonly isLibrary: boolean;
  readonly file: string;
  readonly path: JsonPath;
}

export class Project {
  readonly name: string;
  readonly root: string;
  readonly isLibrary: boolean;
  readonly isNx: boolean;
  private readonly file: JsonFile;

  constructor(
    private readonly draft: Draft,
    private readonly entry: ProjectEntry,
  ) {
    this.name = entry.name;
    this.root = entry.root;
    this.isLibrary = entry.isLibrary;
    this.isNx = posix.basename(entry.file) === 'project.json';
    this.file = new JsonFile(draft, entry.file);
  }

  get sourceRoot(): string {
    const named = this.get('sourceRoot');
    return typeof named === 'string' ? named : posix.join(this.root, 'src');
  }

  get targets(): Target[] {
    const targets = this.get(this.targetsKey);
    return Object.entries(isObject(targets) ? targets : {}).map(
      ([name, target]) =>
        new Target(name, {
          file: this.file,
          path: [...this.entry.path, this.targetsKey, name],
          defaults: this.defaultsFor(name, target),
          projectRoot: this.root,
        }),
    );
  }

  target(name: string): Target | undefined {
    return this.targets.find((target) => target.name === name);
  }

  addTarget(name: string, builder: string, options: JsonObject): void {
    const target = { [this.isNx ? 'executor' : 'builder']: builder, options };
    this.file.set([...this.entry.path, this.targetsKey, name], target);
  }

  private get targetsKey(): string {
    return this.get('architect') ? 'architect' : 'targets';
  }

  /** Nx looks a target's defaults up by its executor, and then by its name. */
  private defaultsFor(name: string, target: unknown): JsonObject {
    if (!this.isNx) return {};
    const nx = new JsonFile(this.draft, 'nx.json');
    const keys = [isObject(target) ? target.executor : undefined, name];
    return keys.map((key) => nx.get(['targetDefaults', String(key)])).find(isObject) ?? {};
  }

  private get(key: string): unknown {
    return this.file.get([...this.entry.path, key]);
  }
}

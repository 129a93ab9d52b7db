import { posix } from 'node:path';
import { isObject, type JsonFile, type JsonObject, type JsonPath } from '../files/json-file.js';
import { Unsure } from '../unsure.js';

/** Where a target is written, and what it takes from elsewhere. */
export interface TargetPlace {
  readonly file: JsonFile;
  readonly path: JsonPath;
  /** Nx's `targetDefaults`. */
  readonly defaults: JsonObject;
  readonly projectRoot: string;
}

function valueAt(object: unknown, path: JsonPath): unknown {
  return path.reduce((value, key) => (isObject(value) ? value[key] : undefined), object);
}

/** A target's options under some of its configurations. They are read afresh after each edit. */
export class Options {
  /** From the layer that wins, which is the one that edits go to, down to the base. */
  private readonly layers: JsonPath[];
  /** As `--configuration` takes it. */
  readonly name: string;

  constructor(
    readonly target: Target,
    private readonly place: TargetPlace,
    configurations: readonly string[],
  ) {
    this.name = configurations.join();
    this.layers = [
      ['options'],
      ...configurations.map((name) => ['configurations', name]),
    ].reverse();
  }

  get(key: string): unknown {
    return this.layers
      .map((layer) => this.valueIn(layer, key))
      .find((value) => value !== undefined);
  }

  /** The configurations that an edit to this option would reach too, as they inherit it. */
  heirs(key: string): Options[] {
    if (this.layers.length > 1) return [];
    return this.target.configurations
      .filter((name) => this.valueIn(['configurations', name], key) === undefined)
      .map((name) => this.target.options([name]));
  }

  string(key: string): string | undefined {
    const value = this.get(key);
    if (value === undefined || typeof value === 'string') return value;
    throw new Unsure(`The option "${key}" in ${this.place.file.name} is not a string.`);
  }

  /** A lone string counts as a list of one. */
  list(key: string): string[] | undefined {
    const value = this.get(key);
    if (value === undefined) return undefined;
    const items: unknown[] = [value].flat();
    if (items.every((item) => typeof item === 'string')) return items.filter(Boolean);
    throw new Unsure(`The option "${key}" in ${this.place.file.name} is not a list of strings.`);
  }

  path(key: string): string | undefined {
    const value = this.string(key);
    return value ? this.expand(value) : undefined;
  }

  paths(key: string): string[] {
    return this.list(key)?.map((value) => this.expand(value)) ?? [];
  }

  /** Fills in the names that Nx has for two folders. */
  withPaths(text: string): string {
    return text
      .replaceAll('{workspaceRoot}', '.')
      .replaceAll('{projectRoot}', this.place.projectRoot || '.');
  }

  set(key: string, value: unknown): void {
    this.place.file.set(this.ownPath(key), value);
  }

  /** A configuration's list replaces the one below it, so a new one starts as a copy of that. */
  append(key: string, item: string): void {
    const { file } = this.place;
    if (file.get(this.ownPath(key)) === undefined) this.set(key, [...(this.list(key) ?? []), item]);
    else file.append(this.ownPath(key), item);
  }

  private valueIn(layer: JsonPath, key: string): unknown {
    const { file, path, defaults } = this.place;
    return file.get([...path, ...layer, key]) ?? valueAt(defaults, [...layer, key]);
  }

  private ownPath(key: string): JsonPath {
    return [...this.place.path, ...(this.layers[0] ?? []), key];
  }

  private expand(path: string): string {
    return posix.normalize(this.withPaths(path).replaceAll('\\', '/'));
  }
}

export class Target {
  constructor(
    readonly name: string,
    private readonly place: TargetPlace,
  ) {}

  /** Nx calls it the executor. It is empty for a target that Nx infers or that is a command. */
  get builder(): string {
    return String(this.get('builder') ?? this.get('executor') ?? '');
  }

  get command(): unknown {
    return this.get('command');
  }

  get file(): string {
    return this.place.file.name;
  }

  get configurations(): string[] {
    const own = this.get('configurations');
    const inherited = this.place.defaults.configurations;
    return [...new Set([own, inherited].filter(isObject).flatMap(Object.keys))];
  }

  get defaultConfigurations(): string[] {
    const names = this.get('defaultConfiguration');
    return typeof names === 'string' ? names.split(',') : [];
  }

  options(configurations: readonly string[] = []): Options {
    return new Options(this, this.place, configurations);
  }

  /** The base options, and then those of each configuration. */
  variants(): Options[] {
    return [this.options(), ...this.configurations.map((name) => this.options([name]))];
  }

  private get(key: string): unknown {
    const { file, path, defaults } = this.place;
    return file.get([...path, key]) ?? defaults[key];
  }
}

import type { Draft } from '../files/draft.js';
import { JsonFile } from '../files/json-file.js';
import { Unsure } from '../unsure.js';

const SECTIONS = ['dependencies', 'devDependencies'];

/** The newest zone.js that each Angular accepts, from the version named until the next row. */
const ZONE_RANGES = [
  [21, 1, '~0.16.0'],
  [19, 0, '~0.15.0'],
  [17, 0, '~0.14.0'],
] as const;

/** What the workspace's `package.json` asks for, and what is installed. */
export class Packages {
  private readonly manifest: JsonFile;

  constructor(private readonly draft: Draft) {
    this.manifest = new JsonFile(draft, 'package.json');
  }

  has(name: string): boolean {
    return this.rangeOf(name) !== undefined;
  }

  /** Where `node_modules` does not say, the lowest version that `package.json` allows decides. */
  isAtLeast(name: string, major: number, minor = 0, patch = 0): boolean {
    const known = [name, '@angular/core']
      .map((each) => /(\d+)(?:\.(\d+))?(?:\.(\d+))?/.exec(this.versionOf(each)))
      .find(Boolean);
    if (!known) throw new Unsure(`The version of ${name} is unknown. Install the packages first.`);
    const part = (index: number): number => Number(known[index] ?? 0);
    return (part(1) - major || part(2) - minor || part(3) - patch) >= 0;
  }

  addZone(): void {
    const row = ZONE_RANGES.find(([major, minor]) => this.isAtLeast('@angular/core', major, minor));
    this.manifest.set(['devDependencies', 'zone.js'], row?.[2] ?? '~0.13.0');
  }

  private versionOf(name: string): string {
    const installed = `node_modules/${name}/package.json`;
    if (this.draft.exists(installed)) {
      return String(new JsonFile(this.draft, installed).get(['version']));
    }
    return String(this.rangeOf(name) ?? '');
  }

  private rangeOf(name: string): unknown {
    return SECTIONS.map((section) => this.manifest.get([section, name])).find(Boolean);
  }
}

import { type Node, type ParseError, getNodeValue, parseTree } from 'jsonc-parser';
import { Unsure } from '../unsure.js';
import type { Draft } from './draft.js';
import { appendItem, indentUnit, type List, prependItem, type Span } from './lists.js';

export type JsonPath = readonly string[];
export type JsonObject = Readonly<Record<string, unknown>>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

const spanOf = (node: Node): Span => ({ start: node.offset, end: node.offset + node.length });
const listOf = (node: Node): List => ({ ...spanOf(node), items: node.children?.map(spanOf) ?? [] });

/** Of two properties with one name, the last counts. */
function child(node: Node | undefined, key: string): Node | undefined {
  if (node?.type !== 'object') return undefined;
  return node.children?.findLast(({ children }) => children?.[0]?.value === key)?.children?.[1];
}

function render(value: unknown, unit: string): string {
  if (Array.isArray(value)) return `[${value.map((item) => render(item, unit)).join(', ')}]`;
  if (!isObject(value)) return JSON.stringify(value);
  const members = Object.entries(value).map(([key, member]) => renderMember(key, member, unit));
  return `{\n${members.join(',\n').replace(/^/gm, unit)}\n}`;
}

function renderMember(key: string, value: unknown, unit: string): string {
  return `${JSON.stringify(key)}: ${render(value, unit)}`;
}

/**
 * A JSON file that may have comments and trailing commas. An edit leaves all other text as it is,
 * where Angular's writers indent with two spaces and drop the comments in a list that they change.
 */
export class JsonFile {
  constructor(
    private readonly draft: Draft,
    readonly name: string,
  ) {}

  get(path: JsonPath): unknown {
    const node = this.find(path);
    return node && getNodeValue(node);
  }

  /** Creates the objects on the way. A value that is there already must not be an object. */
  set(path: JsonPath, value: unknown): void {
    const text = this.draft.read(this.name);
    const unit = indentUnit(text);
    const node = this.find(path);
    if (node) {
      const { start, end } = spanOf(node);
      this.draft.write(this.name, text.slice(0, start) + render(value, unit) + text.slice(end));
      return;
    }
    const parentPath = path.slice(0, -1);
    const key = path.at(-1) ?? '';
    const parent = this.find(parentPath);
    if (!parent) return this.set(parentPath, { [key]: value });
    if (parent.type !== 'object') throw this.wrongType(parentPath, 'an object');
    this.draft.write(this.name, appendItem(text, listOf(parent), renderMember(key, value, unit)));
  }

  /** A missing list is created, and a lone string becomes the list's first item. */
  append(path: JsonPath, item: string): void {
    const node = this.find(path);
    if (!node) return this.set(path, [item]);
    if (node.type === 'string') return this.set(path, [node.value, item].filter(Boolean));
    if (node.type !== 'array') throw this.wrongType(path, 'a list');
    const text = this.draft.read(this.name);
    this.draft.write(this.name, appendItem(text, listOf(node), JSON.stringify(item)));
  }

  prepend(path: JsonPath, item: string): void {
    const node = this.find(path);
    if (node?.type !== 'array') throw this.wrongType(path, 'a list');
    const text = this.draft.read(this.name);
    this.draft.write(this.name, prependItem(text, listOf(node), JSON.stringify(item)));
  }

  private find(path: JsonPath): Node | undefined {
    const text = this.draft.read(this.name);
    const errors: ParseError[] = [];
    // A space in place of the byte order mark keeps every offset.
    const root = parseTree(text.replace(/^\uFEFF/, ' '), errors, { allowTrailingComma: true });
    if (errors[0]) {
      const line = text.slice(0, errors[0].offset).split('\n').length;
      throw new Unsure(`${this.name} has a syntax error on line ${line}.`);
    }
    return path.reduce(child, root);
  }

  private wrongType(path: JsonPath, expected: string): Unsure {
    return new Unsure(`${path.join('.') || 'The content'} in ${this.name} is not ${expected}.`);
  }
}

// A value in a configuration file, as far as it can be known without running the file.
import { posix } from 'node:path';
import ts from 'typescript';
import { ifSure, Unsure } from '../unsure.js';
import { bindingOf, isAssigned, isMerge, isTransparent, isWrapper, mayChange } from './bindings.js';
import type { Draft } from './draft.js';
import { importedScript, packagesOfImport } from './modules.js';
import { descendants, ScriptFile } from './script-file.js';

/** What these packages export, or return, has no setup files, root folder or projects. */
const PLAIN_PRESETS = /^(jest-preset-angular|ts-jest|@(nx|nrwl)\/jest)(\/|$)/;
/** Ends a cycle of imports or of variables. */
const MOST_STEPS = 60;

interface Route {
  readonly draft: Draft;
  readonly script: ScriptFile;
  readonly isShared: boolean;
  readonly steps: number;
}

function keyOf({ name }: ts.ObjectLiteralElementLike): string | undefined {
  return name && (ts.isIdentifier(name) || ts.isStringLiteral(name)) ? name.text : undefined;
}

/** What a condition chooses between. */
function branchesOf(node: ts.Node): ts.Node[] {
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  return ts.isBinaryExpression(node) && node.operatorToken.getText() === '&&' ? [node.right] : [];
}

function resultOf(node: ts.Node): ts.Node | undefined {
  if (!ts.isFunctionLike(node) || !('body' in node) || !node.body) return undefined;
  if (!ts.isBlock(node.body)) return node.body;
  const returns = descendants(node.body)
    .filter(ts.isReturnStatement)
    .filter((each) => ts.findAncestor(each, ts.isFunctionLike) === node);
  return returns.length === 1 ? returns[0]?.expression : undefined;
}

/** An edit makes every value of its file stale, so values are read afresh after one. */
export class Value {
  private constructor(
    private readonly route: Route,
    readonly node: ts.Node,
    /** The package that the value comes from. */
    private readonly origin?: string,
  ) {}

  /** The default export of a script, or the content of a JSON file. */
  static ofFile(draft: Draft, file: string): Value {
    return Value.exported({
      draft,
      script: new ScriptFile(draft, file),
      isShared: false,
      steps: 0,
    });
  }

  private static exported(route: Route, member = 'default'): Value {
    const { script } = route;
    const unknown = new Value(route, script.source);
    if (member !== 'default' && ts.isExternalModule(script.source)) return unknown.named(member);
    const node = script.defaultExport();
    return (node ? unknown.follow(node) : unknown).member(member);
  }

  get script(): ScriptFile {
    return this.route.script;
  }

  /** Whether it was reached through an import or a variable that other code may use too. */
  get isShared(): boolean {
    return this.route.isShared;
  }

  get isObject(): boolean {
    return ts.isObjectLiteralExpression(this.node) || PLAIN_PRESETS.test(this.origin ?? '');
  }

  /** A string. A path made from the file's own place starts with `/`, which stands for the workspace. */
  get text(): string | undefined {
    const { node } = this;
    if (ts.isStringLiteralLike(node)) return node.text;
    if (/^(__dirname|import\.meta\.dirname)$/.test(node.getText())) {
      return posix.join('/', posix.dirname(this.script.name));
    }
    if (!ts.isCallExpression(node)) return undefined;
    if (!/^(path\.)?(join|resolve)$/.test(node.expression.getText())) return undefined;
    const parts = node.arguments.map((each) => this.follow(each).text);
    return parts.every((part) => part !== undefined) ? posix.join(...parts) : undefined;
  }

  /** A property, or nothing if the object surely lacks it. */
  get(key: string): Value | undefined {
    if (!this.isObject) throw this.computed('its configuration');
    const properties = ts.isObjectLiteralExpression(this.node) ? this.node.properties : [];
    for (const property of [...properties].reverse()) {
      if (ts.isSpreadAssignment(property)) {
        const spread = this.follow(property.expression);
        if (spread.lacks(key)) continue;
        if (spread.isObject) return spread.get(key);
        if (properties.some((each) => keyOf(each) === key)) throw this.computed(key);
        throw new Unsure(`${this.script.name} may take its ${key} from an object that it spreads.`);
      }
      if (keyOf(property) !== key) continue;
      if (ts.isShorthandPropertyAssignment(property)) return this.follow(property.name);
      return this.follow(ts.isPropertyAssignment(property) ? property.initializer : property);
    }
    return undefined;
  }

  /** Like `get`, for a property that need not be known. */
  peek(key: string): Value | undefined {
    return ifSure(() => this.get(key));
  }

  /** The items of the list that is called `what`. A lone string is a list of one. */
  items(what: string): Value[] {
    return this.elements(what).flatMap(([, items]) => items);
  }

  /** Adds a string to the list: ahead of all, or behind the item with this index. */
  insert(value: string, after?: number): void {
    const places = this.elements('a list').flatMap(([node, items]) => items.map(() => node));
    this.script.insertString(this.node, value, after === undefined ? undefined : places[after]);
  }

  /** The objects that Vite joins into one configuration, from the base up. It calls a function. */
  layers(): Value[] {
    const result = resultOf(this.node);
    if (result) return this.follow(result).layers();
    if (!ts.isCallExpression(this.node) || !isMerge(this.node)) return [this];
    return this.node.arguments.slice(0, 2).flatMap((each) => this.follow(each).layers());
  }

  /** Whether the code uses such a package, by itself or through the names in it. */
  uses(matches: (name: string) => boolean, seen = new Set<ts.Node>()): boolean {
    if (this.origin) return matches(this.origin);
    const { draft, script } = this.route;
    return descendants(this.node).some((node) => {
      const source = ts.isIdentifier(node) ? bindingOf(script, node.text)?.source : undefined;
      const module = ts.isStringLiteral(node) ? node.text : source;
      if (typeof module === 'string')
        return packagesOfImport(draft, script.name, module).some(matches);
      if (!module || seen.has(module)) return false;
      return new Value(this.route, module).uses(matches, seen.add(module));
    });
  }

  computed(what: string): Unsure {
    return new Unsure(`${this.script.name} computes ${what}.`);
  }

  /** Each element as it is written, with the items that it stands for. */
  private elements(what: string): [ts.Node, Value[]][] {
    if (this.text !== undefined) return [[this.node, [this]]];
    if (!ts.isArrayLiteralExpression(this.node)) throw this.computed(what);
    return this.node.elements.map((element) => {
      if (!ts.isSpreadElement(element)) return [element, [this.follow(element)]];
      const spread = this.follow(element.expression);
      return [element, ifSure(() => spread.items(what)) ?? [spread]];
    });
  }

  private lacks(key: string): boolean {
    if (this.isObject) return this.get(key) === undefined;
    const branches = branchesOf(this.node);
    return branches.length > 0 && branches.every((each) => this.follow(each).lacks(key));
  }

  /** Stops at the first node that says no more, which is a literal if all goes well. */
  private follow(node: ts.Node, isShared = false): Value {
    const steps = this.route.steps + 1;
    const here = new Value({ ...this.route, steps, isShared: isShared || this.isShared }, node);
    if (steps > MOST_STEPS) return new Value(here.route, this.script.source);
    if (isTransparent(node)) return here.follow(node.expression);
    if (ts.isIdentifier(node)) return here.named(node.text);
    if (ts.isCallExpression(node)) return here.called(node);
    if (!ts.isPropertyAccessExpression(node)) return here;
    const owner = here.follow(node.expression);
    return owner.origin || owner.isObject ? owner.member(node.name.text) : here;
  }

  private member(key = 'default'): Value {
    if (this.origin || key === 'default') return this;
    return this.peek(key) ?? new Value(this.route, this.script.source);
  }

  private named(name: string): Value {
    const binding = bindingOf(this.script, name);
    if (!binding || binding.uses.some(isAssigned)) return this;
    const { source, member, uses } = binding;
    const value =
      typeof source === 'string'
        ? this.imported(source, member)
        : this.follow(source, uses.length > 1).member(member);
    return value.text === undefined && uses.some(mayChange) ? this : value;
  }

  private imported(module: string, member?: string): Value {
    const { draft, steps } = this.route;
    if (!module.startsWith('.')) return new Value(this.route, this.node, module);
    const file = importedScript(draft, this.script.name, module);
    if (!file) return this;
    const script = new ScriptFile(draft, file);
    return Value.exported({ draft, script, steps, isShared: true }, member);
  }

  private called(call: ts.CallExpression): Value {
    const [first] = call.arguments;
    if (first && call.expression.getText() === 'require' && ts.isStringLiteralLike(first)) {
      return this.imported(first.text);
    }
    const callee = this.follow(call.expression);
    const result = resultOf(callee.node);
    if (result) return callee.follow(result);
    if (first && isWrapper(call)) return this.follow(first);
    return new Value(this.route, call, callee.origin);
  }
}

import ts from 'typescript';
import { Unsure } from '../unsure.js';
import { type Draft, insertAt, lineEnding } from './draft.js';
import { JsonFile } from './json-file.js';
import { appendItem, type List, prependItem } from './lists.js';

export interface Import {
  readonly specifier: string;
  readonly statement: ts.Statement;
}

export function descendants(node: ts.Node, found: ts.Node[] = []): ts.Node[] {
  node.forEachChild((child) => void descendants(child, found));
  found.push(node);
  return found;
}

function specifierOf(node: ts.Node): ts.Node | undefined {
  if (ts.isImportDeclaration(node) && !node.importClause?.isTypeOnly) return node.moduleSpecifier;
  if (ts.isCallExpression(node) && node.expression.getText() === 'require') {
    return node.arguments[0];
  }
  return undefined;
}

function listOf(list: ts.Node): List {
  const members = ts.isObjectLiteralExpression(list) ? list.properties : [];
  const nodes = ts.isArrayLiteralExpression(list) ? list.elements : members;
  const items = nodes.map((item) => ({ start: item.getStart(), end: item.end }));
  return { start: list.getStart(), end: list.end, items };
}

/** The last parse of each file. Many projects read the same few configurations. */
const parsed = new Map<string, ts.SourceFile>();

/** A JavaScript, TypeScript or JSON file, read with the workspace's own compiler and never run. */
export class ScriptFile {
  source: ts.SourceFile;

  constructor(
    private readonly draft: Draft,
    readonly name: string,
  ) {
    this.source = this.parse();
  }

  private get isJson(): boolean {
    return this.name.endsWith('.json');
  }

  /** What the file imports or requires, in order. */
  imports(): Import[] {
    return this.source.statements.flatMap((statement) =>
      descendants(statement).flatMap((node) => {
        const literal = specifierOf(node);
        return literal && ts.isStringLiteralLike(literal)
          ? [{ specifier: literal.text, statement }]
          : [];
      }),
    );
  }

  /** Where the code uses a name. Comments and strings do not count. */
  identifiers(name: string): ts.Identifier[] {
    return descendants(this.source)
      .filter(ts.isIdentifier)
      .filter(({ text }) => text === name);
  }

  /** The code of `export default` or `module.exports`, or all of a JSON file. */
  defaultExport(): ts.Expression | undefined {
    const exported = this.source.statements.flatMap((statement) => {
      if (ts.isExportAssignment(statement)) return [statement.expression];
      if (!ts.isExpressionStatement(statement)) return [];
      const { expression } = statement;
      if (this.isJson) return [expression];
      const isExport =
        ts.isBinaryExpression(expression) && expression.left.getText() === 'module.exports';
      return isExport ? [expression.right] : [];
    });
    const exportUses = descendants(this.source).filter(
      (node) => ts.isPropertyAccessExpression(node) && node.getText() === 'module.exports',
    );
    return exportUses.length <= 1 ? exported[0] : undefined;
  }

  /** A string, in the quotes that the file uses first. */
  quote(text: string): string {
    const mark = descendants(this.source).find(ts.isStringLiteral)?.getText()[0] ?? "'";
    return mark + text + mark;
  }

  /** The name of a property, as this kind of file writes it. */
  key(name: string): string {
    return this.isJson ? this.quote(name) : name;
  }

  /** Adds an import on a line of its own: below `after`, or else ahead of all other code. */
  addImport(specifier: string, { name, after }: { name?: string; after?: ts.Statement }): void {
    const { text, statements } = this.source;
    const from = this.quote(specifier);
    const isCommonJs = /\.c?js$/.test(this.name) && !ts.isExternalModule(this.source);
    const code = isCommonJs
      ? `require(${from})`
      : `import ${name ? `{ ${name} } from ` : ''}${from}`;
    const model = this.imports()[0]?.statement ?? statements[0];
    const line = code + (!model || model.getText().endsWith(';') ? ';' : '');

    const previous = after?.end ?? this.endOfHeader();
    if (previous === undefined) {
      const start = text.startsWith('\uFEFF') ? 1 : 0;
      return this.write(insertAt(text, start, line + lineEnding(text)));
    }
    const end = ts.getTrailingCommentRanges(text, previous)?.at(-1)?.end ?? previous;
    const endsLine = /^[ \t]*(\r?\n|$)/.test(text.slice(end));
    this.write(insertAt(text, end, lineEnding(text) + (endsLine ? line : `${code};`)));
  }

  statementBefore({ statement }: Import): ts.Statement | undefined {
    return this.source.statements.findLast(({ end }) => end <= statement.pos);
  }

  /** Adds a string to a list, ahead of all or behind `previous`. A lone string becomes a list. */
  insertString(list: ts.Node, value: string, previous?: ts.Node): void {
    const { text } = this.source;
    const code = this.quote(value);
    if (!ts.isArrayLiteralExpression(list)) {
      const items = previous ? [list.getText(), code] : [code, list.getText()];
      return this.write(
        `${text.slice(0, list.getStart())}[${items.join(', ')}]${text.slice(list.end)}`,
      );
    }
    if (!previous) return this.prepend(list, code);
    const next = list.elements.find(({ pos }) => pos > previous.pos);
    if (next) this.write(insertAt(text, next.getStart(), `${code}, `));
    else this.write(appendItem(text, listOf(list), code));
  }

  addProperty(object: ts.Node, code: string): void {
    this.write(appendItem(this.source.text, listOf(object), code));
  }

  prepend(array: ts.ArrayLiteralExpression, code: string): void {
    this.write(prependItem(this.source.text, listOf(array), code));
  }

  /** The end of what must stay on top: directives, references, and comments about the whole file. */
  private endOfHeader(): number | undefined {
    const { text, statements } = this.source;
    const [first] = statements;
    if (first && ts.isExpressionStatement(first) && ts.isStringLiteral(first.expression)) {
      return first.end;
    }
    const header = ts
      .getLeadingCommentRanges(text, 0)
      ?.findLast(
        ({ pos, end }) =>
          /^\/\/\/|^\/\*|@ts-nocheck/.test(text.slice(pos, end)) ||
          /^\r?\n\r?\n/.test(text.slice(end)),
      );
    return header?.end;
  }

  private write(text: string): void {
    this.draft.write(this.name, text);
    this.source = this.parse();
  }

  private parse(): ts.SourceFile {
    const text = this.draft.read(this.name);
    const known = parsed.get(this.name);
    if (known?.text === text) return known;
    const source = ts.createSourceFile(this.name, text, ts.ScriptTarget.Latest, true);
    this.checkSyntax(source);
    parsed.set(this.name, source);
    return source;
  }

  private checkSyntax(source: ts.SourceFile): void {
    if (this.isJson) return void new JsonFile(this.draft, this.name).get([]);
    const { diagnostics = [] } = ts.transpileModule(source.text, {
      fileName: this.name,
      reportDiagnostics: true,
    });
    const start = diagnostics.find(({ file }) => file)?.start;
    if (start === undefined) return;
    const { line } = source.getLineAndCharacterOfPosition(start);
    throw new Unsure(`${this.name} has a syntax error on line ${line + 1}.`);
  }
}

import ts from 'typescript';
import { Unsure } from '../unsure.js';
import { type Draft, insertAt, lineEnding } from './draft.js';
import { appendItem, type List, prependItem } from './lists.js';

export interface Import {
  readonly specifier: string;
  readonly statement: ts.Statement;
}

function descendants(node: ts.Node, found: ts.Node[] = []): ts.Node[] {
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

function listOf(array: ts.ArrayLiteralExpression): List {
  const items = array.elements.map((item) => ({ start: item.getStart(), end: item.end }));
  return { start: array.getStart(), end: array.end, items };
}

/** A JavaScript or TypeScript file, read with the workspace's own compiler and never run. */
export class ScriptFile {
  private source: ts.SourceFile;

  constructor(
    private readonly draft: Draft,
    readonly name: string,
  ) {
    this.source = this.parse();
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

  /** How often the code uses a name. Comments and strings do not count. */
  countUses(name: string): number {
    return descendants(this.source).filter((node) => ts.isIdentifier(node) && node.text === name)
      .length;
  }

  /** The value of `export default` or `module.exports`, as far as `literalOf` can follow it. */
  defaultExport(): ts.Expression | undefined {
    const exported = this.source.statements.flatMap((statement) => {
      if (ts.isExportAssignment(statement)) return [statement.expression];
      if (!ts.isExpressionStatement(statement)) return [];
      const { expression } = statement;
      const isExport =
        ts.isBinaryExpression(expression) && expression.left.getText() === 'module.exports';
      return isExport ? [expression.right] : [];
    });
    const exportUses = descendants(this.source).filter(
      (node) => ts.isPropertyAccessExpression(node) && node.getText() === 'module.exports',
    );
    return exported[0] && exportUses.length <= 1 ? this.literalOf(exported[0]) : undefined;
  }

  /** Looks through casts, Jest's `defineConfig`, and variables that nothing else can change. */
  literalOf(node: ts.Expression): ts.Expression {
    if (
      ts.isParenthesizedExpression(node) ||
      ts.isAsExpression(node) ||
      ts.isSatisfiesExpression(node)
    ) {
      return this.literalOf(node.expression);
    }
    if (ts.isCallExpression(node) && node.expression.getText() === 'defineConfig') {
      return node.arguments[0] ? this.literalOf(node.arguments[0]) : node;
    }
    if (!ts.isIdentifier(node) || this.countUses(node.text) !== 2) return node;
    const declaration = this.source.statements
      .flatMap((statement) =>
        ts.isVariableStatement(statement) ? [...statement.declarationList.declarations] : [],
      )
      .find(({ name }) => name.getText() === node.text);
    const value = declaration?.initializer;
    return value && value.end < node.pos ? this.literalOf(value) : node;
  }

  /** A string, in the quotes that the file uses first. */
  quote(text: string): string {
    const mark = descendants(this.source).find(ts.isStringLiteral)?.getText()[0] ?? "'";
    return mark + text + mark;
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

  append(array: ts.ArrayLiteralExpression, code: string): void {
    this.write(appendItem(this.source.text, listOf(array), code));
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
    const source = ts.createSourceFile(this.name, text, ts.ScriptTarget.Latest, true);
    const { diagnostics = [] } = ts.transpileModule(text, {
      fileName: this.name,
      reportDiagnostics: true,
    });
    const start = diagnostics.find(({ file }) => file)?.start;
    if (start === undefined) return source;
    const { line } = source.getLineAndCharacterOfPosition(start);
    throw new Unsure(`${this.name} has a syntax error on line ${line + 1}.`);
  }
}

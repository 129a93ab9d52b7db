// What a name in a script stands for. Scopes are not tracked: a name declared twice is unknown.
import ts from 'typescript';
import type { ScriptFile } from './script-file.js';

export interface Binding {
  /** The code that gives the value, or the name of the module that does. */
  readonly source: ts.Node | string;
  /** The property or export that is taken from the source. */
  readonly member?: string;
  readonly uses: readonly ts.Identifier[];
}

const CHANGES_A_LIST = /^(push|unshift|splice|pop|shift|sort|reverse|fill)$/;

/** Functions of Jest, Vite and Vitest that return what they are given. */
export const isWrapper = ({ expression }: ts.CallExpression): boolean =>
  /^define(Config|Project|Workspace)$/.test(expression.getText());

export const isMerge = ({ expression }: ts.CallExpression): boolean =>
  expression.getText() === 'mergeConfig';

/** Syntax that leaves a value as it is. */
export const isTransparent = (node: ts.Node): node is ts.Node & { expression: ts.Expression } =>
  ts.isParenthesizedExpression(node) ||
  ts.isAssertionExpression(node) ||
  ts.isSatisfiesExpression(node) ||
  ts.isNonNullExpression(node) ||
  ts.isAwaitExpression(node);

const isNameOfParent = (node: ts.Node): boolean =>
  (node.parent as ts.NamedDeclaration).name === node &&
  !ts.isShorthandPropertyAssignment(node.parent);

const isMemberName = (node: ts.Node): boolean =>
  isNameOfParent(node) &&
  (ts.isPropertyAccessExpression(node.parent) || ts.isObjectLiteralElement(node.parent));

function sourceOf(declaration: ts.Node): Omit<Binding, 'uses'> | undefined {
  if (ts.isFunctionDeclaration(declaration)) return { source: declaration };
  if (ts.isVariableDeclaration(declaration)) {
    return declaration.initializer && { source: declaration.initializer };
  }
  const member =
    ts.isBindingElement(declaration) || ts.isImportSpecifier(declaration)
      ? (declaration.propertyName ?? declaration.name).getText()
      : undefined;
  if (ts.isBindingElement(declaration)) {
    const owner = declaration.parent.parent;
    const isPlain = ts.isObjectBindingPattern(declaration.parent) && !declaration.dotDotDotToken;
    const source = isPlain && ts.isVariableDeclaration(owner) ? owner.initializer : undefined;
    return source && { source, member };
  }
  const module = ts.findAncestor(declaration, ts.isImportDeclaration)?.moduleSpecifier;
  return module && ts.isStringLiteral(module) ? { source: module.text, member } : undefined;
}

export function bindingOf(script: ScriptFile, name: string): Binding | undefined {
  const mentions = script.identifiers(name).filter((node) => !isMemberName(node));
  const [declared, ...more] = mentions.filter(isNameOfParent);
  const source = declared && more.length === 0 ? sourceOf(declared.parent) : undefined;
  return source && { ...source, uses: mentions.filter((node) => node !== declared) };
}

export function isAssigned(node: ts.Node): boolean {
  const { parent } = node;
  if (!ts.isBinaryExpression(parent) || parent.left !== node) return false;
  const { kind } = parent.operatorToken;
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

/** Whether this use of an object or a list may change it, or hands it to code that could. */
export function mayChange(use: ts.Node): boolean {
  const { parent } = use;
  if (ts.isPropertyAccessExpression(parent)) {
    return CHANGES_A_LIST.test(parent.name.text) || mayChange(parent);
  }
  if (isTransparent(parent) || ts.isElementAccessExpression(parent)) return mayChange(parent);
  if (ts.isCallExpression(parent)) {
    return parent.expression !== use && !isWrapper(parent) && !isMerge(parent);
  }
  if (ts.isVariableDeclaration(parent)) return ts.isIdentifier(parent.name);
  return isAssigned(use) || ts.isDeleteExpression(parent);
}

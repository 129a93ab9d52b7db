// Reads the cases, and the tags in their comments, without running them. README.md lists the tags.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import ts from 'typescript';

const CASE_TAGS = ['passes', 'fails', 'differs', 'on', 'zone'];
const LOADING_TAGS = ['alone', 'early', 'flag', 'prelude', 'plugin', 'jest', 'zoneless', 'ownZone'];

function tagsBefore(node, source, allowed) {
  const tags = {};
  for (const { pos, end } of ts.getLeadingCommentRanges(source.text, node.pos) ?? []) {
    const [, name, value] = /^\/\/ @(\w+) *(.*)/.exec(source.text.slice(pos, end)) ?? [];
    if (!name) continue;
    if (!allowed.includes(name)) throw new Error(`${source.fileName}: @${name} is out of place.`);
    (tags[name] ??= []).push(value);
  }
  return tags;
}

/** Parses `passes` or `fails /pattern/`. */
function parseVerdict(text) {
  if (text === 'passes') return { passes: true };
  const [, pattern, flags] = /^fails \/(.+)\/(\w*)$/.exec(text) ?? [];
  if (!pattern) throw new Error(`"${text}" is neither "passes" nor "fails /pattern/".`);
  return { passes: false, reason: new RegExp(pattern, flags) };
}

function parseDifference(text) {
  const [, row, verdict] = /^"(.+)" (passes|fails .*)$/.exec(text) ?? [];
  if (!row) throw new Error(`"@differs ${text}" needs a quoted row, then a verdict.`);
  return { row, verdict: parseVerdict(verdict) };
}

function toCase(file, name, tags, limits) {
  const verdicts = ['passes', 'fails'].flatMap((tag) =>
    (tags[tag] ?? []).map((value) => `${tag} ${value}`.trim()),
  );
  if (verdicts.length !== 1) throw new Error(`"${name}" needs one of @passes and @fails.`);
  const difference = tags.differs && parseDifference(tags.differs[0]);
  return { file, name, limits, verdict: parseVerdict(verdicts[0]), difference };
}

/** Each limit is a list of traits, of which a run needs one. */
function limitsIn({ on = [], zone = [] }) {
  return [...on, ...zone].map((traits) => traits.split(' '));
}

function casesIn(statements, source, outerNames = [], outerLimits = []) {
  return statements.flatMap((statement) => {
    const call = ts.isExpressionStatement(statement) && statement.expression;
    const callee = call && ts.isCallExpression(call) && call.expression.getText(source);
    if (callee !== 'describe' && callee !== 'it') return [];
    const [title, body] = call.arguments;
    if (!ts.isStringLiteralLike(title)) return [];
    const names = [...outerNames, title.text];
    const tags = tagsBefore(statement, source, callee === 'it' ? CASE_TAGS : ['on', 'zone']);
    const limits = [...outerLimits, ...limitsIn(tags)];
    return callee === 'it'
      ? toCase(source.fileName, names.join(' '), tags, limits)
      : casesIn(body.body.statements, source, names, limits);
  });
}

/** What a file asks for at its top. A file that asks for anything gets processes of its own. */
function loadingOf(file, tags) {
  if (!LOADING_TAGS.some((tag) => tag in tags)) return undefined;
  return {
    flags: tags.flag ?? [],
    preludes: (tags.prelude ?? []).map((path) => resolve(dirname(file), path)),
    plugins: tags.plugin ?? [],
    jest: JSON.parse(tags.jest?.[0] ?? '{}'),
    early: 'early' in tags,
    zoneless: 'zoneless' in tags,
    ownZone: 'ownZone' in tags,
  };
}

/** Every use of `it`. One that is not catalogued would be filtered out of each run, unnoticed. */
function countSpecs(node) {
  let count = Number(ts.isIdentifier(node) && /^([fx]?it|test)$/.test(node.text));
  ts.forEachChild(node, (child) => void (count += countSpecs(child)));
  return count;
}

function readCaseFile(file) {
  const source = ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest);
  // The first statement's comments belong to the file.
  const [first, ...statements] = source.statements;
  const tags = tagsBefore(first, source, [...LOADING_TAGS, 'first', 'on', 'zone']);
  const cases = casesIn(statements, source, [], limitsIn(tags));
  if (cases.length !== countSpecs(source)) {
    throw new Error(`${file}: each case must be a plain it() with a literal name, in no loop.`);
  }
  return { file, first: 'first' in tags, loading: loadingOf(file, tags), cases };
}

const USUAL_LOADING = { flags: [], preludes: [], plugins: [], jest: {} };

/** The cases under a folder, in groups. The cases of one group share a process. */
export function readGroups(folder) {
  const files = readdirSync(folder, { recursive: true })
    .filter((path) => path.endsWith('.spec.js'))
    .sort()
    .map((path) => readCaseFile(join(folder, path)))
    .sort((a, b) => b.first - a.first);
  const usual = files.filter(({ loading }) => !loading).flatMap(({ cases }) => cases);
  return [
    { name: 'the usual loading', loading: USUAL_LOADING, cases: usual },
    ...files
      .filter(({ loading }) => loading)
      .map(({ file, loading, cases }) => ({ name: file, special: true, loading, cases })),
  ];
}

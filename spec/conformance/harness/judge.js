// Compares what the runners reported with what the cases say.
import { stripVTControlCharacters } from 'node:util';

/** Without the stack and the causes, where a pattern could match by chance. */
function messageOf(failure) {
  return stripVTControlCharacters(failure)
    .replace(/^\s*\[cause\]:[^]*/m, '')
    .replace(/^\s+at .*\n?/gm, '')
    .trim();
}

function brief(text) {
  return text.replace(/\s+/g, ' ').slice(0, 400);
}

/** Says how a result departs from a verdict, if it does. */
export function disagreement({ passes, reason }, result) {
  if (!result) return 'has no result';
  if (result.lost) return `${result.lost.how} ${brief(result.lost.output.slice(-400))}`.trim();
  const messages = result.failures.map(messageOf);
  const said = brief(messages.join(' | '));
  if (passes) return messages.length > 0 ? `must pass, but failed: ${said}` : undefined;
  if (messages.length === 0) return `must fail with ${reason}, but passed`;
  if (messages.some((message) => reason.test(message))) return undefined;
  return `must fail with ${reason}, but failed with: ${said}`;
}

/** Lists runs in few words: "karma before,after 0.15,0.16". */
function nameRuns(runs) {
  const gather = (pairs) => {
    const lists = new Map();
    for (const [key, value] of pairs) lists.set(key, [...(lists.get(key) ?? []), value]);
    return [...lists];
  };
  const orders = gather(runs.map(({ runner, zone, order }) => [`${runner.name} ${zone}`, order]));
  const zones = gather(
    orders.map(([key, list]) => [`${key.split(' ')[0]} ${list}`, key.split(' ')[1]]),
  );
  return zones.map(([key, list]) => `${key} ${list}`).join('; ');
}

/** One entry for each distinct complaint, with the runs that made it. */
function summarize(complaints) {
  // Dates and readings of a clock differ from run to run.
  const kindOf = ({ text }) => text.replace(/\d{4,}|\d+\.\d+/g, '0');
  return [...new Set(complaints.map(kindOf))].map((kind) => {
    const alike = complaints.filter((each) => kindOf(each) === kind);
    return `[${nameRuns(alike.map(({ run }) => run))}]\n    ${alike[0].text}`;
  });
}

export function disagreementsOver(specCase, outcomes) {
  const complaints = outcomes
    .filter(({ run }) => run.cases.includes(specCase))
    .map(({ run, results }) => {
      const { verdict } = (run.order !== 'stock' && specCase.difference) || specCase;
      return { run, text: disagreement(verdict, results.get(specCase.name)) };
    });
  return summarize(complaints.filter(({ text }) => text));
}

export function straysOf(group, outcomes) {
  const complaints = outcomes
    .filter(({ run }) => run.group === group)
    .flatMap(({ run, strays }) =>
      [...new Set(strays)].map((stray) => ({ run, text: brief(messageOf(stray)) })),
    );
  return summarize(complaints);
}

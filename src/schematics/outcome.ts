// What became of a project's suites, and how the output says it.
import type { SchematicContext } from '@angular-devkit/schematics';
import { findSuites } from './runners/find-suites.js';
import type { Scope, Suite } from './runners/suite.js';
import { reasonOf } from './unsure.js';

export type Logger = SchematicContext['logger'];

export interface Outcome {
  readonly done: Suite[];
  readonly refused: { suite: Suite; reason: string }[];
  readonly warnings: string[];
}

export const indented = (text: string): string => text.replace(/^/gm, '  ');

/** Each suite is set up in full or not at all, whatever becomes of the others. */
export function setUpSuites(scope: Scope): Outcome {
  const outcome: Outcome = { done: [], refused: [], warnings: [] };
  for (const suite of findSuites(scope)) {
    try {
      const warning = scope.workspace.draft.attempt(() => suite.setUp());
      outcome.done.push(suite);
      if (warning) outcome.warnings.push(warning);
    } catch (error) {
      outcome.refused.push({ suite, reason: reasonOf(error) });
    }
  }
  return outcome;
}

/** "Set up" is said only of a project whose suites all are. One with no suite is not mentioned. */
export function report(logger: Logger, name: string, outcome: Outcome, isNews: boolean): void {
  const { done, refused, warnings } = outcome;
  if (done.length > 0 && refused.length === 0) {
    logger.info(`${name}: ${isNews ? 'set up' : 'already set up'}.`);
  } else if (done.length > 0) {
    const names = new Set(done.map((suite) => suite.name));
    logger.warn(`${name}: only partly done. On the new clock: ${[...names].join(', ')}.`);
  }
  const isOneOfMany = done.length + refused.length > 1;
  const refusals = refused.map(
    ({ suite, reason }) =>
      `${isOneOfMany ? `${suite.name} is ` : ''}left alone. ${reason}\n${indented(suite.manual)}`,
  );
  for (const text of new Set([...refusals, ...warnings])) logger.warn(`${name}: ${text}`);
}

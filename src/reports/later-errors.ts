import { isError, showThrown } from './show.js';

/**
 * Returns `first`, with each of `later` at the end of its chain of causes, where runners print them.
 * A first failure that cannot carry a cause, such as a string, becomes an error with the same text.
 */
export function withLaterErrors(first: unknown, later: readonly unknown[]): unknown {
  let head = first;
  for (const error of later) {
    if (Object.is(error, first) || causeChain(head).includes(error as Error)) continue;
    if (!isError(head) || !Object.isExtensible(head)) head = standIn(head, (head as Error)?.cause);
    append(head as Error, error);
  }
  return head;
}

function append(head: Error, error: unknown): void {
  const chain = causeChain(head);
  const tail = chain.findLast((link) => Object.isExtensible(link))!;
  const links = isError(error) ? causeChain(error) : [error];
  const fresh = links.filter((link) => !chain.includes(link as Error));
  const linksAsItIs = isError(error) && tail.cause === undefined && fresh.length === links.length;
  // Copies otherwise, so that no cause is overwritten and the chain never loops.
  const copies = (): unknown => fresh.reduceRight((rest, link) => standIn(link, rest), tail.cause);
  setCause(tail, linksAsItIs ? error : copies());
}

function standIn(thrown: unknown, cause: unknown): Error {
  const copy = isError(thrown)
    ? Object.assign(new Error(thrown.message), { stack: thrown.stack })
    : new Error(showThrown(thrown));
  setCause(copy, cause);
  return copy;
}

export function setCause(error: Error, cause: unknown): void {
  if (cause === undefined) return;
  Object.defineProperty(error, 'cause', { value: cause, configurable: true, writable: true });
}

function causeChain(head: unknown): Error[] {
  const chain: Error[] = [];
  for (let link = head; isError(link) && !chain.includes(link); link = link.cause) chain.push(link);
  return chain;
}

/** Runs `action`, and adds what it throws to `errors`. */
export function attempt(errors: unknown[], action: () => unknown): void {
  try {
    action();
  } catch (error) {
    errors.push(error);
  }
}

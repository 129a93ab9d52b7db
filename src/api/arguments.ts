import { show } from '../reports/show.js';

export function badArgument(name: string, expected: string, actual: unknown): TypeError {
  return new TypeError(`${name} must be ${expected}, but it is ${show(actual)}.`);
}

export function checkFunction(name: string, value: unknown): void {
  if (typeof value !== 'function') throw badArgument(name, 'a function', value);
}

export function checkBoolean(name: string, value: unknown): void {
  if (typeof value !== 'boolean') throw badArgument(name, 'true or false', value);
}

/** Infinity passes. */
export function checkNotNegative(name: string, value: unknown): void {
  if (typeof value !== 'number' || !(value >= 0)) {
    throw badArgument(name, 'a number, 0 or more', value);
  }
}

export function checkDuration(name: string, value: unknown): void {
  if (!Number.isFinite(value) || (value as number) < 0) {
    throw badArgument(name, 'a finite number, 0 or more', value);
  }
}

export function checkPositive(name: string, value: unknown): void {
  if (typeof value !== 'number' || !(value > 0)) throw badArgument(name, 'a number above 0', value);
}

/** Returns the ms since the epoch. A Date from another realm passes. */
export function checkTime(name: string, value: unknown): number {
  const isDate = Object.prototype.toString.call(value) === '[object Date]';
  const ms = isDate || typeof value === 'number' ? Number(value) : NaN;
  if (Math.abs(ms) <= 8.64e15) return ms;
  throw badArgument(name, 'a valid Date or a number of ms', isDate ? String(value) : value);
}

export type Checks = Readonly<Record<string, (name: string, value: unknown) => unknown>>;

/** Returns a copy of `options` without the entries that are undefined. */
export function checkOptions<T extends object>(caller: string, options: T, checks: Checks): T {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw badArgument(`The options of ${caller}`, 'an object', options);
  }
  const given: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(options)) {
    if (!Object.hasOwn(checks, key)) {
      const known = Object.keys(checks).join(', ');
      throw new TypeError(`${caller} has no option "${key}". Its options are: ${known}.`);
    }
    if (value === undefined) continue;
    checks[key]!(`The option "${key}" of ${caller}`, value);
    given[key] = value;
  }
  return given as T;
}

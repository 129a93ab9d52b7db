import { withoutFakes } from '../platform/fake-timers.js';
import type { CurrentTime, Patch, VirtualTime } from './source.js';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- stands for any platform function
export type AnyFunction = (this: any, ...args: any[]) => any;
type Bag = Record<PropertyKey, unknown>;

/** Answers a call made inside a spec. `real` makes the same call on the real function. */
export type VirtualCall = (
  time: VirtualTime,
  args: Parameters<AnyFunction>,
  real: () => unknown,
  self: unknown,
) => unknown;

/** A function that looks like `real`, and is `real` outside a spec. */
export function standIn<F extends AnyFunction>(
  real: F,
  current: CurrentTime,
  virtual: VirtualCall,
): F {
  return new Proxy(real, {
    apply(_real, self, args) {
      const time = current();
      if (!time) return Reflect.apply(real, self, args);
      return virtual(time, args, () => Reflect.apply(real, self, args), self);
    },
  });
}

/** Swaps `real` for `fake` and back. Anything else found there, such as a user's spy, stays. */
export function swap(owner: object, key: string, real: unknown, fake: unknown): Patch {
  const slots = owner as Bag;
  return {
    install() {
      if (slots[key] === real) Reflect.set(owner, key, fake);
    },
    restore() {
      if (slots[key] === fake) Reflect.set(owner, key, real);
    },
  };
}

/**
 * Puts a stand-in in place at once and for good, so that a spy is always made on it and never under
 * it. A function of another realm is shared with other copies of the library, and is only swapped.
 */
export function lasting(owner: object, key: string, real: unknown, fake: unknown): Patch {
  const patch = swap(owner, key, real, fake);
  if (!(real instanceof Function)) return patch;
  patch.install();
  return { install: patch.install };
}

/** Puts `value` in place of whatever is there, and puts that back unless the spec moved on. */
export function override(owner: object, key: string, value: () => unknown): Patch {
  const slots = owner as Bag;
  let displaced: unknown;
  let installed: unknown;
  return {
    install() {
      displaced = slots[key];
      installed = value();
      if (installed !== displaced) slots[key] = installed;
    },
    restore() {
      if (installed !== displaced && slots[key] === installed) slots[key] = displaced;
      displaced = installed = undefined;
    },
  };
}

/** Makes a method virtual, on the object that defines it. No patch where the platform lacks it. */
export function virtualMethod(
  target: object | undefined,
  key: string,
  current: CurrentTime,
  virtual: VirtualCall,
): Patch[] {
  const real = target && withoutFakes(target as Bag, key);
  if (typeof real !== 'function') return [];
  let owner = target!;
  while (!Object.hasOwn(owner, key)) owner = Object.getPrototypeOf(owner);
  return [lasting(owner, key, real, standIn(real as AnyFunction, current, virtual))];
}

/** False for a shim, which is built on other sources and reaches the clock through those. */
export function isNative(owner: object | undefined, key: string): boolean {
  const found = owner && withoutFakes(owner as Bag, key);
  // A bound shim prints as native code too, but without the name.
  const pattern = new RegExp(`^function ${key}\\(\\) \\{\\s*\\[native code\\]`);
  return typeof found === 'function' && pattern.test(Function.prototype.toString.call(found));
}

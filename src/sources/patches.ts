import { withoutFakes } from '../platform/fake-timers.js';
import type { Patch, VirtualTime } from './source.js';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- stands for any platform function
export type AnyFunction = (this: any, ...args: any[]) => any;
type Bag = Record<PropertyKey, unknown>;

/** Answers a call made inside a spec. `real` makes the same call on the real function. */
export type VirtualCall<Context = VirtualTime> = (
  context: Context,
  args: Parameters<AnyFunction>,
  real: () => unknown,
  self: unknown,
) => unknown;

/**
 * A function that looks like `real`, and is `real` outside a spec. The trap is looked up for each
 * call, so that there no frame of ours is between the caller and `real`.
 */
export function standIn<F extends AnyFunction, Context>(
  real: F,
  current: () => Context | undefined,
  virtual: VirtualCall<Context>,
): F {
  const apply = (_real: F, self: unknown, args: unknown[]): unknown =>
    virtual(current()!, args, () => Reflect.apply(real, self, args), self);
  return new Proxy(real, {
    get apply() {
      return current() ? apply : undefined;
    },
  } as ProxyHandler<F>);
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
  return { install: patch.install, reclaim: patch.install };
}

/** Makes a method virtual, on the object that defines it. No patch where the platform lacks it. */
export function virtualMethod<Context>(
  target: object | undefined,
  key: string,
  current: () => Context | undefined,
  virtual: VirtualCall<Context>,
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

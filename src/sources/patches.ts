import type { CurrentTime, Patch, VirtualTime } from './source.js';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- stands for any platform function
export type AnyFunction = (this: any, ...args: any[]) => any;
type Bag = Record<PropertyKey, unknown>;

/** Answers a call made inside a spec. `real` makes the same call on the real function. */
export type VirtualCall = (
  time: VirtualTime,
  args: Parameters<AnyFunction>,
  real: () => unknown,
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
      return virtual(time, args, () => Reflect.apply(real, self, args));
    },
  });
}

/** Swaps `real` for `fake` and back. Anything else found there, such as a user's spy, stays. */
export function swap(owner: object, key: string, real: unknown, fake: unknown): Patch {
  const slots = owner as Bag;
  return {
    install() {
      if (slots[key] === real) slots[key] = fake;
    },
    restore() {
      if (slots[key] === fake) slots[key] = real;
    },
  };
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
  const real = (target as Bag | undefined)?.[key];
  if (typeof real !== 'function') return [];
  let owner = target!;
  while (!Object.hasOwn(owner, key)) owner = Object.getPrototypeOf(owner);
  return [swap(owner, key, real, standIn(real as AnyFunction, current, virtual))];
}

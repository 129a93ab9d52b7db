import { EMPTY, EmptyError, first, TimeoutError, UnsubscriptionError } from 'rxjs';
import { fakeAsync } from 'zone-fake-async';
import { cold, expectObservable } from 'zone-fake-async/marbles';
import { thrownBy } from '../support/helpers.js';

const asValue = (actual, expected) =>
  fakeAsync(() => expectObservable(cold('a', { a: actual })).toBe('a', { a: expected }));
const asError = (actual, expected) =>
  fakeAsync(() => expectObservable(cold('#', {}, actual)).toBe('#', {}, expected));

const tagged = (Base = Object) =>
  class extends Base {
    get [Symbol.toStringTag]() {
      return 'Tagged';
    }
  };
const [Money, Registry, Tags, Day, Pattern, Fault] = [Object, Map, Set, Date, RegExp, Error].map(
  tagged,
);

class Account extends tagged() {
  currency = 'EUR';
  #balance;
  constructor(balance) {
    super();
    this.#balance = balance;
  }
  get balance() {
    return this.#balance;
  }
  get negated() {
    return new Account(-this.#balance);
  }
  get owner() {
    throw new Error('Not loaded.');
  }
}

class Secret extends tagged() {
  #value;
  constructor(value) {
    super();
    this.#value = value;
  }
  reveal() {
    return this.#value;
  }
}

class Serialisable extends Secret {
  toJSON() {
    return this.reveal();
  }
}

const linkedToItself = (value) => Object.assign(value, { cause: value });

describe('marbles compare', () => {
  const expectMismatch = (spec) =>
    expect(thrownBy(spec).message).toMatch(/^The stream does not match/);

  const byContent = {
    'an RxJS error': (n) => new TimeoutError({ seen: n }),
    'an RxJS error that holds others': (n) => new UnsubscriptionError([new Error(n)]),
    'a DOMException, by its message': (n) => new DOMException(n, 'AbortError'),
    'a DOMException, by its name': (n) => new DOMException('failed', `Error${n}`),
    'an AggregateError': (n) => new AggregateError([new Error(n)], 'failed'),
    'the cause of an error': (n) => new Error('failed', { cause: new DOMException(n) }),
    'the fields of an error': (n) => Object.assign(new Error('failed'), { status: n }),
    'an error that is its own cause': (n) => linkedToItself(new Error(n)),
    'a tagged error': (n) => new Fault(n),
    'a tagged class': (n) => Object.assign(new Money(), { amount: n }),
    'a tagged plain object': (n) => ({ [Symbol.toStringTag]: 'Plain', n }),
    'a tagged class with a cycle': (n) => linkedToItself(Object.assign(new Money(), { n })),
    'a tagged class, by its getters': (n) => new Account(n),
    'a tagged class, by its JSON': (n) => new Serialisable(n),
    'a tagged Map': (n) => new Registry([['key', { n }]]),
    'a tagged Set': (n) => new Tags([n]),
    'a tagged Date': (n) => new Day(n),
    'a tagged RegExp': (n) => new Pattern(n),
    Headers: (n) => new Headers({ n }),
    'a locale': (n) => new Intl.Locale(['en', 'fr'][n - 1]),
    'any of them inside a collection': (n) => new Map([[1, new Set([new DOMException(n)])]]),
    ...(globalThis.Temporal && { 'a Temporal value': (n) => new globalThis.Temporal.Duration(n) }),
  };
  for (const [name, make] of Object.entries(byContent)) {
    it(`${name}: equal ones match, and others do not`, () => {
      for (const spec of [asValue, asError]) {
        const actual = make(1);
        expect(spec(actual, make(1))).not.toThrow();
        expectMismatch(spec(actual, make(2)));
      }
    });
  }

  const byIdentity = {
    Blob: (n) => new Blob([String(n)]),
    WeakMap: (n) => new WeakMap([[Object, n]]),
    promise: (n) => Promise.resolve(n),
    'event with a field': (n) => Object.assign(new CustomEvent('x', { detail: [n] }), { a: 1 }),
    'tagged Blob with a field': (n) => Object.assign(new Upload([String(n)]), { a: 1 }),
    generator: (n) => [n].values(),
    'tagged class with private state alone': (n) => new Secret(n),
  };
  const Upload = tagged(Blob);
  for (const [name, make] of Object.entries(byIdentity)) {
    it(`a ${name} by identity, as it hides what it holds`, () => {
      const actual = make(1);
      expect(asValue(actual, actual)).not.toThrow();
      expectMismatch(asValue(actual, make(2)));
    });
  }

  it('the error of an operator with one that the spec makes', () => {
    const spec = (error) =>
      fakeAsync(() => expectObservable(EMPTY.pipe(first())).toBe('#', {}, error));
    expect(spec(new EmptyError())).not.toThrow();
    expectMismatch(spec(new TimeoutError()));
  });

  it('the class too', () => {
    const { name, message } = new EmptyError();
    expectMismatch(asError(new EmptyError(), Object.assign(new Error(), { name, message })));
    expectMismatch(asError(new EmptyError(), { name, message }));
    expectMismatch(asValue(Object.assign(new Money(), { n: 1 }), { n: 1 }));
  });
});

// Cases that go wrong in each way, to show that the harness notices.
import { raise } from '../cases/support/helpers.js';

describe('A case', () => {
  // @passes
  it('that is right', () => expect(1).toBe(1));

  // @passes
  it('that must pass', () => raise('a surprise'));

  // @fails /the reason/
  it('that must fail', () => expect(1).toBe(1));

  // @fails /the reason/
  it('with another reason', () => raise('a surprise'));

  // @fails /raise/
  it('with its reason in the stack', () => raise('a surprise'));

  // @fails /the reason/
  it('with its reason in the cause', () => {
    throw new Error('a surprise', { cause: new Error('the reason') });
  });

  // @passes
  // @differs "A row" fails /the reason/
  it('that differs', () => expect(1).toBe(1));

  // @fails /./
  it('that hangs', () => {
    for (;;);
  });

  // @fails /./
  // @on node
  it('that crashes', () => process.kill(process.pid, 'SIGKILL'));

  // @fails /the reason/
  it('that comes later', () => raise('the reason'));
});

describe('A suite that returns early', () => {
  // @passes
  it('has a case', () => expect(1).toBe(1));

  if (globalThis.Zone) return;

  // @passes
  it('has one that the runner never hears of', () => expect(1).toBe(1));
});

describe('A suite that fails in afterAll', () => {
  afterAll(() => raise('from afterAll'));

  // @passes
  it('has a case', () => expect(1).toBe(1));
});

import assert from 'node:assert/strict';
import { it, mock } from 'node:test';
import { fakeAsync } from 'zone-fake-async';

it('mocks Date in a plain spec', () => {
  const { mock: spy } = mock.method(globalThis, 'Date');
  new Date(0);
  spy.restore();
  assert.equal(spy.callCount(), 1);
});

it('ends a busy wait on the date, and names it', fakeAsync(() => {
  const { mock: warn } = mock.method(console, 'warn', () => {});
  const start = Date.now();
  while (Date.now() - start < 2);
  assert.equal(Date.now() - start, 2);
  assert.equal(warn.callCount(), 1);
  assert.match(warn.calls[0].arguments[0], /waiting for the date.*plain-date\.test\.js:15/);
}));

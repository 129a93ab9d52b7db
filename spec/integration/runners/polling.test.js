// Vitest polls on real timers, which it took before any clock could reach them.
import { expect, it, vi } from 'vitest';
import { fakeAsync } from 'zone-fake-async';

it('expect.poll sees a state that lasts from 100 to 600 ms', fakeAsync(async () => {
  let state = 'before';
  setTimeout(() => (state = 'during'), 100);
  setTimeout(() => (state = 'after'), 600);
  await expect.poll(() => state).toBe('during');
}));

it('vi.waitFor sees it too, with a long limit', fakeAsync(async () => {
  let state = 'before';
  setTimeout(() => (state = 'during'), 100);
  setTimeout(() => (state = 'after'), 600);
  await vi.waitFor(() => expect(state).toBe('during'), { timeout: 30_000 });
}));

it('vi.waitFor with a limit of 300 ms fails for what takes an hour', fakeAsync(async () => {
  let isDone = false;
  setTimeout(() => (isDone = true), 3_600_000);
  const waiting = vi.waitFor(() => expect(isDone).toBe(true), { timeout: 300 });
  await expect(waiting).rejects.toThrow('expected false to be true');
}));

it('import() beats a time limit, as for a lazy route', fakeAsync(async () => {
  const limit = new Promise((resolve) => setTimeout(resolve, 20_000, { isLoaded: false }));
  expect((await Promise.race([import('./lazy.js'), limit])).isLoaded).toBe(true);
}));

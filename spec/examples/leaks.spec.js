import {
  discardPendingTasks,
  discardPeriodicTasks,
  fakeAsync,
  flush,
  inBackground,
  tick,
} from 'zone-fake-async';

const strictly = fakeAsync.wrap({ flush: false });

/** Runs `leak` and then `wayOut` as one spec. */
const spec = (leak, wayOut = () => {}) => strictly(() => wayOut(leak()));

describe('a leftover timeout', () => {
  const leak = () => setTimeout(() => {}, 500);

  it('is reported', () => {
    expect(spec(leak)).toThrowError('1 timer(s) still in the queue.');
  });

  it('can be run, cleared or discarded', () => {
    expect(spec(leak, () => tick(500))).not.toThrow();
    expect(spec(leak, () => flush())).not.toThrow();
    expect(spec(leak, (id) => clearTimeout(id))).not.toThrow();
    expect(spec(leak, () => discardPendingTasks())).not.toThrow();
  });
});

describe('a leftover interval', () => {
  const leak = () => setInterval(() => {}, 500);

  it('is reported, even after flush', () => {
    expect(spec(leak, () => flush())).toThrowError('1 periodic timer(s) still in the queue.');
  });

  it('can be cleared, discarded or started in the background', () => {
    expect(spec(leak, (id) => clearInterval(id))).not.toThrow();
    expect(spec(leak, () => discardPeriodicTasks())).not.toThrow();
    expect(spec(() => inBackground(leak))).not.toThrow();
  });
});

describe('a timeout that sets itself again', () => {
  const poll = () => setTimeout(poll, 500);

  it('defeats flush and discardPeriodicTasks', () => {
    expect(spec(poll, () => flush())).toThrowError(/Does your code use a polling timeout\?/);
    expect(spec(poll, () => discardPeriodicTasks())).toThrowError('1 timer(s) still in the queue.');
  });

  it('takes one line to discard, or to start in the background', () => {
    expect(spec(poll, () => discardPendingTasks())).not.toThrow();
    expect(
      spec(
        () => inBackground(poll),
        () => flush(),
      ),
    ).not.toThrow();
  });
});

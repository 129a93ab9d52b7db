import { fakeAsync, flush, flushAsync, flushMicrotasks, tickAsync } from 'zone-fake-async';

describe('a toast after saving', () => {
  const save = () => Promise.resolve();
  let toast;
  beforeEach(() => (toast = 'never shown'));

  function showToast() {
    toast = 'shown';
    setTimeout(() => (toast = 'hidden'), 3000);
  }

  it('is shown by flushMicrotasks, and hidden by flush', fakeAsync(() => {
    save().then(showToast);
    flushMicrotasks();
    expect(toast).toBe('shown');
    expect(flush()).toBe(3000);
    expect(toast).toBe('hidden');
  }));

  it('takes the async verbs when the code uses native await', fakeAsync(async () => {
    (async () => {
      await save();
      showToast();
    })();
    await tickAsync();
    expect(toast).toBe('shown');
    expect(await flushAsync()).toBe(3000);
    expect(toast).toBe('hidden');
  }));
});

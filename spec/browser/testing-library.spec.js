import { findByText } from '@testing-library/dom';
import { fakeAsync } from 'zone-fake-async';
import { failureOf } from '../support/helpers.js';

describe('a query of Testing Library that waits for many minutes', () => {
  let container;
  beforeEach(() => (container = document.createElement('div')));
  const find = () => findByText(container, 'Done', {}, { timeout: 700_000 });

  it('finds text that comes in time', fakeAsync(
    async () => {
      setTimeout(() => (container.innerHTML = '<p>Done</p>'), 600_000);
      expect([(await find()).tagName, Date.now()]).toEqual(['P', 600_000]);
    },
    { now: 0 },
  ));

  it('fails with its own error if none comes', async () => {
    expect((await failureOf(fakeAsync(find))).message).toMatch(/^Unable to find an element/);
  });
});

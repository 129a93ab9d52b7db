import { fakeAsync, tick } from '@angular/core/testing';
import { pendingTasks } from 'zone-fake-async';

describe('the setup', () => {
  it("puts Angular's fakeAsync on zone-fake-async", fakeAsync(() => {
    setTimeout(() => {}, 100);
    tick(30);
    expect(pendingTasks()[0].dueIn).toBe(70);
    tick(70);
  }));
});

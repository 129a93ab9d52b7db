import { fakeAsync, TestBed } from '@angular/core/testing';
import { pendingTasks, realAsync } from 'zone-fake-async';
import { Uptime } from '../components';

const never = (): Promise<void> => new Promise(() => {});

const failing: Record<string, () => void> = {
  'a stuck body': fakeAsync(async () => await never()),
  'endless real work': fakeAsync(() => realAsync(never)),
  'a leak': fakeAsync(() => TestBed.createComponent(Uptime).detectChanges(), { flush: false }),
};

for (const [name, spec] of Object.entries(failing)) {
  describe(name, () => {
    it('fails', spec, name === 'a leak' ? 5000 : 50);

    it('leaves real time', async () => {
      expect(Zone.current.get('FakeAsyncTestZoneSpec')).toBeUndefined();
      await new Promise((resolve) => setTimeout(resolve, 5));
    });

    it('leaves a fresh clock', fakeAsync(async () => {
      await new Promise((resolve) => setTimeout(resolve, 3_600_000));
      expect(pendingTasks()).toEqual([]);
    }));
  });
}

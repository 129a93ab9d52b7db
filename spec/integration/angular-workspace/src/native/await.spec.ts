import { provideZonelessChangeDetection } from '@angular/core';
import { fakeAsync, TestBed, tick } from '@angular/core/testing';
import { firstValueFrom, timer } from 'rxjs';
import { realAsync } from 'zone-fake-async';
import { Cities } from '../components';

const sleep = (ms: number): Promise<number> =>
  new Promise((resolve) => setTimeout(resolve, ms, ms));

describe('native await', () => {
  it('is what this build has', () => {
    expect((async () => {})() instanceof Promise).toBe(false);
  });

  it("stays on the clock of Angular's fakeAsync", fakeAsync(async () => {
    const start = Date.now();
    expect(await Promise.race([sleep(3_600_000), sleep(50)])).toBe(50);
    for await (const ms of [10, 20]) await firstValueFrom(timer(ms));
    await realAsync(() => sleep(5));
    tick(20);
    expect(Date.now() - start).toBe(100);
  }));

  it('waits for a zoneless AG Grid', fakeAsync(async () => {
    TestBed.configureTestingModule({ providers: [provideZonelessChangeDetection()] });
    const fixture = TestBed.createComponent(Cities);
    await sleep(1000);
    fixture.componentInstance.filter.set('Li');
    await sleep(1000);
    await fixture.whenStable();
    expect(fixture.nativeElement.querySelector('output').textContent).toBe('2');
  }));
});

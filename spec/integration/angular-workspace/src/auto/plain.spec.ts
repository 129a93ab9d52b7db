// Nothing here knows of the library. On real time each spec would take an hour.
import { ComponentHarness } from '@angular/cdk/testing';
import { TestbedHarnessEnvironment } from '@angular/cdk/testing/testbed';
import {
  Component,
  inject,
  NgZone,
  PendingTasks,
  provideZoneChangeDetection,
  provideZonelessChangeDetection,
  signal,
} from '@angular/core';
import {
  type ComponentFixture,
  fakeAsync,
  TestBed,
  tick,
  waitForAsync,
} from '@angular/core/testing';
import { debounceTime, Subject } from 'rxjs';

const HOUR = 3_600_000;
const sleep = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

@Component({
  selector: 'app-search',
  template: '<input (input)="type($any($event.target).value)" /><output>{{ shown() }}</output>',
})
class Search {
  readonly shown = signal('');
  private readonly typed = new Subject<string>();
  /** With no zone.js, only this makes a fixture wait for the debounce. */
  private readonly tasks = inject(NgZone) instanceof NgZone ? undefined : inject(PendingTasks);
  private endTask: (() => void) | undefined;

  constructor() {
    this.typed.pipe(debounceTime(HOUR)).subscribe((text) => {
      this.shown.set(text);
      this.endTask?.();
      this.endTask = undefined;
    });
  }

  type(text: string): void {
    this.endTask ??= this.tasks?.add();
    this.typed.next(text);
  }
}

class SearchHarness extends ComponentHarness {
  static hostSelector = 'app-search';

  async searchFor(text: string): Promise<string> {
    await (await this.locatorFor('input')()).sendKeys(text);
    return (await this.locatorFor('output')()).text();
  }
}

for (const [name, provide] of [
  ['with zone.js', provideZoneChangeDetection],
  ['zoneless', provideZonelessChangeDetection],
] as const) {
  describe(`a component ${name}`, () => {
    let fixture: ComponentFixture<Search>;
    const shown = (): string => fixture.nativeElement.querySelector('output').textContent;

    function type(text: string): void {
      const input = fixture.nativeElement.querySelector('input');
      input.value = text;
      input.dispatchEvent(new Event('input'));
    }

    beforeEach(async () => {
      await TestBed.configureTestingModule({ providers: [provide()] }).compileComponents();
      fixture = TestBed.createComponent(Search);
      fixture.autoDetectChanges();
      await fixture.whenStable();
    });

    it('is stable once its debounce is over', async () => {
      const start = Date.now();
      type('Ada');
      expect(shown()).toBe('');
      await fixture.whenStable();
      expect(shown()).toBe('Ada');
      expect(Math.round((Date.now() - start) / HOUR)).toBe(1);
    });

    it('is driven by a CDK harness', async () => {
      const harness = await TestbedHarnessEnvironment.harnessForFixture(fixture, SearchHarness);
      expect(await harness.searchFor('A')).toBe('A');
    });

    describe('in waitForAsync', () => {
      let seen: string;
      afterEach(() => expect(seen).toBe('Grace'));

      it('is waited for', waitForAsync(() => {
        type('Grace');
        void fixture.whenStable().then(() => setTimeout(() => (seen = shown()), HOUR));
      }));
    });

    describe('with a timer from beforeEach', () => {
      beforeEach(() => void setTimeout(() => type('Edsger'), HOUR));

      it('has it fire in its turn', async () => {
        await sleep(1.5 * HOUR);
        expect(shown()).toBe('');
        await sleep(HOUR);
        expect(shown()).toBe('Edsger');
      });
    });

    it('still works in fakeAsync', fakeAsync(() => {
      type('Alan');
      tick(HOUR - 1);
      expect(fixture.componentInstance.shown()).toBe('');
      tick(1);
      expect(fixture.componentInstance.shown()).toBe('Alan');
    }));
  });
}

describe('a late expectation in waitForAsync', () => {
  it('fails', waitForAsync(() => void setTimeout(() => expect('late').toBe('right'), HOUR)));

  it('harms no other spec', async () => expect(await sleep(HOUR)).toBeUndefined());
});

import {
  Component,
  provideZoneChangeDetection,
  provideZonelessChangeDetection,
  signal,
} from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { type ComponentFixture, TestBed } from '@angular/core/testing';
import { interval } from 'rxjs';
import { fakeAsync, tick } from 'zone-fake-async';
import { SaveButton } from '../components';

@Component({ selector: 'app-beat', template: '{{ label() }} {{ beat() }}' })
class Beat {
  readonly label = signal('first');
  readonly beat = toSignal(interval(500));
}

const adopting = fakeAsync.wrap({ adoptTimers: true });

describe('a zoneless fixture from a plain hook', () => {
  let fixture: ComponentFixture<Beat>;

  beforeEach(() => {
    TestBed.configureTestingModule({ providers: [provideZonelessChangeDetection()] });
    fixture = TestBed.createComponent(Beat);
  });

  it(
    'renders a signal that the spec sets',
    adopting(() => {
      fixture.componentInstance.label.set('second');
      tick(100);
      expect(fixture.nativeElement.textContent.trim()).toBe('second');
    }),
  );

  it(
    "gets four values of RxJS's interval in two seconds",
    adopting(() => {
      tick(2000);
      expect(fixture.componentInstance.beat()).toBe(3);
    }),
  );
});

describe('a zone-based fixture from a plain hook', () => {
  let fixture: ComponentFixture<SaveButton>;

  beforeEach(() => {
    TestBed.configureTestingModule({ providers: [provideZoneChangeDetection()] });
    fixture = TestBed.createComponent(SaveButton);
    fixture.autoDetectChanges();
    fixture.nativeElement.querySelector('button').click();
  });

  it(
    'is unstable until its timer has run in NgZone',
    adopting(() => {
      tick(499);
      expect([fixture.isStable(), fixture.nativeElement.textContent]).toEqual([false, 'Save']);
      tick(1);
      expect([fixture.isStable(), fixture.nativeElement.textContent]).toEqual([true, 'Saved']);
    }),
  );
});

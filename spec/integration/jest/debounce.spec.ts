import {
  Component,
  DestroyRef,
  Directive,
  ElementRef,
  EventEmitter,
  inject,
  Output,
} from '@angular/core';
import {
  type ComponentFixture,
  fakeAsync,
  flushMicrotasks,
  TestBed,
  tick,
} from '@angular/core/testing';
import { debounceTime, fromEvent } from 'rxjs';

@Directive({ selector: '[debouncedClick]' })
class DebouncedClick {
  @Output() debouncedClick = new EventEmitter<Event>();

  constructor() {
    const clicks = fromEvent<Event>(inject(ElementRef).nativeElement, 'click');
    const subscription = clicks.pipe(debounceTime(300)).subscribe(this.debouncedClick);
    inject(DestroyRef).onDestroy(() => subscription.unsubscribe());
  }
}

@Component({ imports: [DebouncedClick], template: '<button (debouncedClick)="save()"></button>' })
class Host {
  save = jest.fn();
}

describe('a debounced directive', () => {
  let fixture: ComponentFixture<Host>;
  beforeEach(() => {
    fixture = TestBed.createComponent(Host);
    fixture.detectChanges();
  });

  it('fires once, after the clicks have stopped', fakeAsync(() => {
    for (let click = 0; click < 3; click++) {
      fixture.nativeElement.querySelector('button').click();
      tick(299);
    }
    expect(fixture.componentInstance.save).not.toHaveBeenCalled();
    tick(1);
    expect(fixture.componentInstance.save).toHaveBeenCalledTimes(1);
  }));
});

it('is thrown the reason of a rejection as it is', fakeAsync(() => {
  Promise.resolve().then(() => Promise.reject(new RangeError('boom')));
  expect(() => flushMicrotasks()).toThrow(RangeError);
}));

it('runs on the engine that was set up', fakeAsync(() => {
  const start = performance.now();
  tick(60_000);
  expect(performance.now() - start === 60_000).toBe(process.env['SETUP'] !== 'stock');
}));

import {
  type ComponentFixture,
  fakeAsync as angularFakeAsync,
  TestBed,
  tick,
} from '@angular/core/testing';
import {
  beginFakeAsync,
  endFakeAsync,
  fakeAsync,
  FakeAsyncTestZoneSpec,
  pendingTasks,
} from 'zone-fake-async';
import { Account, SaveButton, Uptime } from '../components';

let fixture: ComponentFixture<Uptime>;

function create(): void {
  fixture = TestBed.createComponent(Uptime);
  fixture.detectChanges();
}

function textAfter(ms: number): string {
  tick(ms);
  fixture.detectChanges();
  return fixture.nativeElement.textContent;
}

const logIn = (): string => (TestBed.inject(Account).user = 'admin');
const logOut = (): string => (TestBed.inject(Account).user = 'nobody');

it(
  "Angular's fakeAsync runs on our engine, which finds the component's line",
  angularFakeAsync(() => {
    expect(Zone.current.get('FakeAsyncTestZoneSpec') instanceof FakeAsyncTestZoneSpec).toBe(true);
    create();
    expect(pendingTasks().find(({ periodic }) => periodic)?.createdAt).toMatch(
      /^_?Uptime\d*\.ngOnInit .*components\.ts:\d+/,
    );
  }),
);

describe('a timer from ngOnInit', () => {
  const withFixture = fakeAsync.wrap({ beforeEach: create, afterEach: () => fixture.destroy() });
  const loggedIn = withFixture.wrap({ beforeEach: logIn, afterEach: logOut });

  it(
    'runs on the clock of fakeAsync.wrap',
    withFixture(() => {
      expect(textAfter(3000)).toBe('nobody: 3 s');
    }),
  );

  it(
    'runs under a nested wrap',
    loggedIn(() => {
      expect(textAfter(2000)).toBe('admin: 2 s');
    }),
  );

  describe('with plain hooks', () => {
    beforeEach(() => beginFakeAsync());
    afterEach(() => endFakeAsync());

    describe('inside the pair', () => {
      beforeEach(create);
      beforeEach(() => void logIn());
      afterEach(() => fixture.destroy());

      it('runs on the same clock', () => {
        expect(textAfter(5000)).toBe('admin: 5 s');
      });
    });
  });
});

describe('a clock for a whole suite', () => {
  beforeAll(() => beginFakeAsync({ now: 0 }));
  afterAll(() => endFakeAsync());

  // More than Jasmine runs before it yields through a timer of its own.
  for (let spec = 1; spec <= 12; spec++) {
    it(`reaches the NgZone of spec ${spec}`, () => {
      const button = TestBed.createComponent(SaveButton);
      button.autoDetectChanges();
      button.nativeElement.querySelector('button').click();
      tick(500);
      expect([button.nativeElement.textContent, Date.now()]).toEqual(['Saved', spec * 500]);
    });
  }
});

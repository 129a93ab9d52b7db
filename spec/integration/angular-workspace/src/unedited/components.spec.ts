import { ComponentHarness } from '@angular/cdk/testing';
import { TestbedHarnessEnvironment } from '@angular/cdk/testing/testbed';
import {
  type ComponentFixture,
  fakeAsync,
  flush,
  TestBed,
  tick,
  waitForAsync,
} from '@angular/core/testing';
import { Account, Cities, NameField, Quote, SaveButton } from '../components';

class SaveButtonHarness extends ComponentHarness {
  static hostSelector = 'app-save';
  private readonly button = this.locatorFor('button');

  async clickAndRead(): Promise<string> {
    await (await this.button()).click();
    await this.waitForTasksOutsideAngular();
    return (await this.button()).text();
  }
}

describe('a fixture made in a plain beforeEach', () => {
  let fixture: ComponentFixture<SaveButton>;
  beforeEach(() => {
    fixture = TestBed.createComponent(SaveButton);
    fixture.autoDetectChanges();
  });

  it('has its timeout run by tick, and its page updated', fakeAsync(() => {
    fixture.nativeElement.querySelector('button').click();
    tick(499);
    expect(fixture.nativeElement.textContent).toBe('Save');
    tick(1);
    expect(fixture.nativeElement.textContent).toBe('Saved');
  }));

  it('is driven by a CDK harness inside fakeAsync', fakeAsync(async () => {
    const harness = await TestbedHarnessEnvironment.harnessForFixture(fixture, SaveButtonHarness);
    expect(await harness.clickAndRead()).toBe('Saved');
  }));

  it('is driven by a CDK harness on real time', async () => {
    const harness = await TestbedHarnessEnvironment.harnessForFixture(fixture, SaveButtonHarness);
    expect(await harness.clickAndRead()).toBe('Saved');
  });
});

describe('a service that returns a promise', () => {
  let fixture: ComponentFixture<Quote>;
  beforeEach(() => {
    TestBed.inject(Account).fetchQuote = () => Promise.resolve('Less is more.');
    fixture = TestBed.createComponent(Quote);
  });
  afterEach(() => expect(fixture.nativeElement.textContent).toBe('Less is more.'));

  it('is settled by tick', fakeAsync(() => {
    fixture.detectChanges();
    expect(fixture.nativeElement.textContent).toBe('...');
    tick();
    fixture.detectChanges();
  }));

  it('is waited for by waitForAsync and whenStable', waitForAsync(() => {
    fixture.detectChanges();
    void fixture.whenStable().then(() => setTimeout(() => fixture.detectChanges(), 5));
  }));
});

it('ngModel settles on tick', fakeAsync(() => {
  const fixture = TestBed.createComponent(NameField);
  fixture.detectChanges();
  const input = fixture.nativeElement.querySelector('input');
  expect(input.value).toBe('');
  tick();
  expect(input.value).toBe('first');
}));

describe("AG Grid's quick filter", () => {
  let fixture: ComponentFixture<Cities>;
  beforeEach(() => {
    fixture = TestBed.createComponent(Cities);
  });

  function type(text: string): void {
    const input = fixture.nativeElement.querySelector('input[name=filter]');
    input.value = text;
    input.dispatchEvent(new Event('input'));
  }

  function rowsAfterFlush(): string {
    fixture.detectChanges();
    flush(200);
    fixture.detectChanges();
    return fixture.nativeElement.querySelector('output').textContent;
  }

  it('cuts the rows, in a synchronous body', fakeAsync(() => {
    expect(rowsAfterFlush()).toBe('4');
    type('Li');
    expect(rowsAfterFlush()).toBe('2');
  }));

  it('cuts the rows, in an async body', fakeAsync(async () => {
    expect(await Promise.resolve(rowsAfterFlush())).toBe('4');
    type('Oslo');
    expect(await Promise.resolve(rowsAfterFlush())).toBe('1');
  }));
});

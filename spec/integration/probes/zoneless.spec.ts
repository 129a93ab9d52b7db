import { NgZone } from '@angular/core';
import { TestBed } from '@angular/core/testing';

describe('the test environment', () => {
  it('is zoneless', () => {
    expect(TestBed.inject(NgZone) instanceof NgZone).toBe(false);
  });
});

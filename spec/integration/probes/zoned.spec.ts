import { NgZone } from '@angular/core';
import { TestBed } from '@angular/core/testing';

describe('the test environment', () => {
  it('has zone-based change detection', () => {
    expect(TestBed.inject(NgZone) instanceof NgZone).toBe(true);
  });
});

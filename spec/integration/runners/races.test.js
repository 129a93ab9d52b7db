import assert from 'node:assert';
import { createRequire } from 'node:module';
import '@angular/compiler';
import * as angular from '@angular/core/testing';
import * as lib from 'zone-fake-async';
import * as races from 'zone-fake-async/races';

const defineRaces = createRequire(import.meta.url)('./races.cjs');

const RUNNERS = {
  jasmine: () => ({
    it,
    timed: (name, spec) => it(name, spec, 50),
    check: (actual, expected) => expect(actual).toBe(expected),
  }),
  mocha: () => ({
    it,
    timed: (name, spec) => it(name, spec).timeout(50),
    check: assert.strictEqual,
  }),
  async vitest() {
    const { it, expect } = await import('vitest');
    const expecting = process.env.SOFT ? expect.soft : expect;
    return {
      it,
      timed: (name, spec) => it(name, spec, 50),
      check: (actual, expected) => expecting(actual).toBe(expected),
    };
  },
  async node() {
    const { it } = await import('node:test');
    return {
      it,
      timed: (name, spec) => it(name, { timeout: 50 }, spec),
      check: assert.strictEqual,
    };
  },
};

defineRaces(await RUNNERS[process.env.RUNNER](), { lib, races, angular });

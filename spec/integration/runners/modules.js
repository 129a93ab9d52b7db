import * as lib from 'zone-fake-async';
import '@angular/compiler';
import { NgZone } from '@angular/core';
import * as testing from '@angular/core/testing';
import PQueue from 'p-queue';
import pRetry from 'p-retry';
import * as rxjs from 'rxjs';
import { createRequire } from 'node:module';

const suites = createRequire(import.meta.url)('./suites.cjs');

/** Defines the suite that the environment variable SUITE names. */
export function define(runner) {
  const { SUITE = 'setup' } = process.env;
  if (SUITE === 'failures') return suites.withFailures(runner, lib);
  if (SUITE === 'concurrent') return runner.concurrently((it) => suites.concurrently(it, lib));
  if (SUITE === 'setup') suites.withSetup(runner, lib, { ...testing, NgZone });
  return suites.withNativeAwait(runner, lib, { rxjs, pRetry, PQueue });
}

import * as vitest from 'vitest';
import { define } from './modules.js';

define({ ...vitest, concurrently: (specs) => specs(vitest.it.concurrent) });

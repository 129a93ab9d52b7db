import { createRequire } from 'node:module';
import 'zone-fake-async/setup';

createRequire(import.meta.url)('zone-fake-async/setup');

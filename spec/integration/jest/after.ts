import { setupZoneTestEnv } from 'jest-preset-angular/setup-env/zone';
import 'zone-fake-async/setup';

setupZoneTestEnv();

import { shared } from './platform/shared-state.js';
import { install } from './setup/install.js';

shared('setup', install);

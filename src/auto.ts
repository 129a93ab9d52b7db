import '#before-auto';
import { startRunClock } from '#core';
import './setup.js';

startRunClock();

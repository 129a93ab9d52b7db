import 'zone-fake-async';

jasmine.DEFAULT_TIMEOUT_INTERVAL = 60_000;

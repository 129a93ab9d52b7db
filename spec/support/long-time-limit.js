// For specs that install a project and run its whole suite.
jasmine.DEFAULT_TIMEOUT_INTERVAL = 600_000;

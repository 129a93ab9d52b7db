// zone.js's patch crashes under Jasmine 7, and the suite must run on an unpatched runner anyway.
globalThis.__Zone_disable_jasmine = true;

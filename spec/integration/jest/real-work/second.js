// Jest gives each file its own copy of the library, and all of them Node's one set of modules.
require('../real-work.js');

import 'zone.js/node';
import 'zone.js/testing';
import 'zone-fake-async/auto';

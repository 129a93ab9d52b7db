import 'zone-fake-async/setup';
import 'zone.js/testing';

import 'zone-fake-async/auto';
import 'zone.js/testing';

import 'zone.js/node';
import 'zone.js/testing';

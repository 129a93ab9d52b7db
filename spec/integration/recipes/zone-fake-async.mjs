import 'zone-fake-async/setup';

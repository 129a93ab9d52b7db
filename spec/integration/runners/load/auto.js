import 'zone-fake-async/auto';

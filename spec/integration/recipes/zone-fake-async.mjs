import 'zone-fake-async';
import 'zone-fake-async/setup';

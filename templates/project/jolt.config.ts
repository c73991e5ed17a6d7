import { defineConfig } from 'jolt-forms/gateway';
import { greeting } from './services/greeting.js';

export default defineConfig({
  packages: [greeting],
  forms: ['forms/greeting.html'],
  // 'user' asks everyone for a password. Add accounts with `jolt user add`.
  authLevel: 'none',
});

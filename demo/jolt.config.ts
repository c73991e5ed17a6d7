import { defineConfig } from 'jolt-forms/gateway';
import { bank } from './bank/package.js';
import { buffers } from './buffers/package.js';

export default defineConfig({
  packages: [bank, buffers],
  forms: ['inquiry', 'transfer', 'open-account', 'branches', 'teller-feed'].map(
    (name) => `forms/${name}.html`,
  ),
});

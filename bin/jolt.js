#!/usr/bin/env node
import { existsSync } from 'node:fs';

const program = new URL('../dist/node/cli.js', import.meta.url);
if (existsSync(program)) await import(program.href);
else {
  console.error('jolt: This copy is not built yet. Run "npm start" in it once.');
  process.exitCode = 1;
}

import { build, install } from './install.js';

install();
build();
const args = process.argv.slice(2);
const hasOwnConfig = args.some((arg) => /^--config(=|$)/.test(arg));
process.argv.splice(2, 0, 'studio', ...(hasOwnConfig ? [] : ['--demo']));
await import(new URL('../bin/jolt.js', import.meta.url).href);

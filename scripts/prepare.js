// npm also runs this in an installed copy that a project links to, as those of `jolt init` do. Such
// a copy is built already, and has no other script, no sources and no compiler.
import { existsSync } from 'node:fs';

if (existsSync(new URL('../src', import.meta.url))) {
  const { build, buildDeclarations } = await import('./install.js');
  build();
  buildDeclarations();
}

import { readdir, readFile, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { checkDefinition } from '../src/formats/check-definition.js';
import { readDescriptions } from '../src/formats/read-file.js';
import { messageOf } from '../src/model/errors.js';

async function filesUnder(folder: string): Promise<string[]> {
  const files: string[] = [];
  for (const name of (await readdir(folder, { recursive: true })).sort()) {
    if (basename(name) !== 'SOURCES.tsv' && (await stat(join(folder, name))).isFile())
      files.push(name);
  }
  return files;
}

async function loads(folder: string, name: string): Promise<boolean> {
  try {
    const { format, services, notes } = await readDescriptions(
      await readFile(join(folder, name)),
      name,
    );
    if (services.length === 0) throw new Error('It has no services.');
    for (const service of services) checkDefinition(service);
    console.log(`ok      ${name}: ${format}, services: ${services.length}, notes: ${notes.length}`);
    return true;
  } catch (error) {
    console.error(`FAILED  ${name}: ${messageOf(error)}`);
    return false;
  }
}

try {
  const folder = process.argv[2];
  if (!folder) throw new Error('Usage: tsx scripts/load-samples.ts DIR');
  const files = await filesUnder(folder);
  if (files.length === 0) throw new Error(`${folder} has no files.`);
  let loaded = 0;
  for (const name of files) if (await loads(folder, name)) loaded++;
  console.log(`${loaded} of ${files.length} files load.`);
  process.exitCode = loaded === files.length ? 0 : 1;
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}

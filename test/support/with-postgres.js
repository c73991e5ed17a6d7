// Runs Node with these arguments, such that the gateways of its tests use a PostgreSQL of their own.
import { spawnSync } from 'node:child_process';
import { startPostgres } from './postgres.js';

const { url } = await startPostgres({ max_connections: 300 });
const env = { ...process.env, JOLT_TEST_POSTGRES: url };
process.exitCode =
  spawnSync(process.execPath, process.argv.slice(2), { stdio: 'inherit', env }).status ?? 1;

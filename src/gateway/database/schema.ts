import type { Migrations } from './migrate.js';

export interface GatewayTables {
  jolt_services: {
    name: string;
    package: string;
    /** `config` for a service that the configuration defines, and redefines at every start. */
    source: string;
    /** A ServiceDefinition as JSON. */
    definition: string;
  };
}

export const gatewayMigrations: Migrations<GatewayTables> = {
  1: (db) =>
    db.schema
      .createTable('jolt_services')
      .addColumn('name', 'text', (column) => column.primaryKey())
      .addColumn('package', 'text', (column) => column.notNull())
      .addColumn('source', 'text', (column) => column.notNull())
      .addColumn('definition', 'text', (column) => column.notNull())
      .execute(),
};

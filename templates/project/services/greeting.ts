import { definePackage, type Handler, sql } from 'jolt-forms/gateway';

interface Tables {
  visits: { name: string };
}

const greet: Handler<{ NAME: string }, Tables> = async ({ input, db, post, fail }) => {
  const name = input.NAME.trim();
  if (!name) return fail('Please give a name.');
  await db.insertInto('visits').values({ name }).execute();
  const visits = await db.selectFrom('visits').selectAll().where('name', '=', name).execute();
  post('VISIT', { NAME: name });
  return { GREETING: `Hello, ${name}. This is visit ${visits.length}.` };
};

export const greeting = definePackage<Tables>({
  name: 'GREETING',
  definitions: 'services/greeting.bulk',
  handlers: { GREET: greet },
  // Each runs once. To change the tables, add number 2.
  migrations: {
    1: (db) => sql`create table visits (name text not null)`.execute(db),
  },
});

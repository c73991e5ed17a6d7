import { definePackage, sql } from 'jolt-forms/gateway';

const gates = new Map();

/** A call that names a gate waits until OPEN_GATE opens it, so tests decide the order of replies. */
function gate(name) {
  if (!gates.has(name)) {
    let open;
    gates.set(name, { opened: new Promise((resolve) => (open = resolve)), open });
  }
  return gates.get(name);
}

const note = (db, text) => db.insertInto('notes').values({ text }).execute();

const misdeeds = {
  fail: ({ fail, input }) => fail('Refused on purpose.', { TEXT: input.TEXT, COUNT: 3 }, 7),
  succeed: ({ setCode }) => (setCode(42), { COUNT: 1 }),
  throw: ({ input }) => {
    throw new Error(`Tripped over ${input.TEXT}`);
  },
  'reply wrongly': ({ input }) => ({ COUNT: input.TEXT }),
  'call unexported': ({ call }) => call('UNEXPORTED'),
};

export const lab = definePackage({
  name: 'LAB',
  definitions: new URL('lab.bulk', import.meta.url),
  migrations: { 1: (db) => sql`create table notes (text text)`.execute(db) },
  handlers: {
    async SLOW_READ({ input }) {
      if (input.GATE) await gate(input.GATE).opened;
      return { TEXT: input.TEXT?.toUpperCase(), COPY: input.TEXT };
    },
    async SLOW_WRITE({ input, db }) {
      await note(db, input.TEXT ?? '');
      if (input.GATE) await gate(input.GATE).opened;
      return { TEXT: input.TEXT };
    },
    OPEN_GATE: ({ input }) => gate(input.GATE).open(),
    async NOTES({ input, db }) {
      const rows = await db
        .selectFrom('notes')
        .selectAll()
        .where('text', '=', input.TEXT)
        .execute();
      return { COUNT: rows.length };
    },
    async MISBEHAVE(call) {
      await note(call.db, call.input.TEXT ?? '');
      return misdeeds[call.input.HOW](call);
    },
    ODD_NAMES: ({ input }) => input,
    UNEXPORTED: () => ({ TEXT: 'inside' }),
  },
});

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

export const sentOutside = [];

const note = (db, text) => db.insertInto('notes').values({ text }).execute();

const misdeeds = {
  fail: ({ fail, input }) => fail('Refused on purpose.', { TEXT: input.TEXT, COUNT: 3 }, 7),
  succeed: ({ setCode }) => (setCode(42), { COUNT: 1 }),
  throw: ({ input }) => {
    throw new Error(`Tripped over ${input.TEXT}`);
  },
  'reply wrongly': ({ input }) => ({ COUNT: input.TEXT }),
  'call unexported': ({ call }) => call('UNEXPORTED'),
  'leave a promise': () => void Promise.reject(new Error('Nobody caught this.')),
  'withdraw twice': ({ call, input }) =>
    Promise.all(
      [1, 2].map(() => call('WITHDRAWAL', { ACCOUNT_ID: 10500, SAMOUNT: input.TEXT })),
    ).then(() => ({})),
  'undo a post': ({ db, post }) =>
    db
      .transaction()
      .execute(() => (post('UNDONE'), Promise.reject(new Error())))
      .catch(() => post('KEPT')),
  'call outside': ({ call }) => call('SEND_OUTSIDE'),
  'call itself': ({ call, input }) => call('MISBEHAVE', input),
  'ignore a failure': ({ call, input }) =>
    call('MISBEHAVE', { ...input, HOW: 'fail' }).catch(() => ({})),
  'not wait': ({ call, input }) => void call('MISBEHAVE', { ...input, HOW: 'fail' }),
};

export const lab = definePackage({
  name: 'LAB',
  definitions: new URL('lab.bulk', import.meta.url),
  migrations: { 1: (db) => sql`create table notes (text text)`.execute(db) },
  outside: ['SEND_OUTSIDE'],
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
    async SEND_OUTSIDE({ input, call }) {
      sentOutside.push(input.TEXT);
      if (input.GATE) await gate(input.GATE).opened;
      if (input.HOW === 'throw') throw new Error('The line went dead.');
      if (input.HOW === 'pass a failure on') await call('MISBEHAVE', { HOW: 'fail' });
      if (input.HOW === 'catch a failure') await call('MISBEHAVE', { HOW: 'fail' }).catch(() => {});
    },
    SENT_OUTSIDE: ({ input }) => ({
      COUNT: sentOutside.filter((text) => text === input.TEXT).length,
    }),
    POST(call) {
      const { NAME, HOW = 'post', TO = '{}' } = call.input;
      call[HOW](NAME, JSON.parse(call.input.JSON ?? '{}'), JSON.parse(TO));
    },
    WHO: ({ user }) => ({ TEXT: JSON.stringify(user) }),
    TELLERS_ONLY: () => ({}),
    ODD_NAMES: ({ input }) => input,
    PROFILE: ({ input }) => input,
    UNEXPORTED: () => ({ TEXT: 'inside' }),
  },
});

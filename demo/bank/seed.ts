import type { Kysely } from 'jolt-forms/gateway';
import { firstAccount } from './ledger.js';
import type { Account, BankTables, Entry } from './tables.js';

const accountsPerBranch = 100;
const leastCents = 100_00;

// Every name here is made up.
const branchNames =
  'Harbour,Old Town,Riverside,Market,Hillcrest,Airport,Campus,Mill,Lakeview,Station';
const firstNames = 'Ada,Bram,Cleo,Dario,Esme,Farid,Greta,Hugo,Inès,Jonas,Keiko,Lior,Mara,Noor,Otis';
const nameStarts = 'Alder,Birch,Copper,Dun,Elder,Fern,Gale,Hazel,Juniper,Lark,Marl,Quill';
const nameEnds = 'bank,combe,dale,fold,gate,holt,mere,stead,wick';
const credits = 'Salary,Deposit,Refund';
const debits = 'Groceries,Rent,Electricity,Withdrawal,Bookshop,Train ticket';

/** A whole number below `limit`. */
type Random = (limit: number) => number;

/** Park and Miller's generator, with a fixed seed so that every bank starts out the same. */
function seededRandom(): Random {
  let state = 1996;
  return (limit) => (state = (state * 48_271) % 2_147_483_647) % limit;
}

function pick(random: Random, choices: string): string {
  const list = choices.split(',');
  return list[random(list.length)]!;
}

function history(random: Random, accountId: number): Entry[] {
  const entries: Entry[] = [];
  let balance = 0;
  let dayOfYear = 0;
  const add = (description: string, cents: number): void => {
    balance += cents;
    dayOfYear += 1 + random(30);
    entries.push({
      account_id: accountId,
      number: entries.length + 1,
      day: new Date(Date.UTC(2025, 0, dayOfYear)).toISOString().slice(0, 10),
      description,
      cents,
      balance_cents: balance,
    });
  };
  add('Opening deposit', (10 + random(40)) * 50_00);
  for (let left = 3 + random(6); left > 0; left--) {
    const spent = 5_00 + random(400_00);
    if (random(3) > 0 && balance - spent >= leastCents) add(pick(random, debits), -spent);
    else add(pick(random, credits), 20_00 + random(1500_00));
  }
  return entries;
}

/** Ten branches of a hundred accounts each, numbered 10000 to 10999. */
export async function seed(db: Kysely<BankTables>): Promise<void> {
  const random = seededRandom();
  for (const [index, name] of branchNames.split(',').entries()) {
    const accounts: Account[] = [];
    const entries: Entry[] = [];
    for (let offset = 0; offset < accountsPerBranch; offset++) {
      const id = firstAccount + index * accountsPerBranch + offset;
      entries.push(...history(random, id));
      accounts.push({
        id,
        branch_id: index + 1,
        type: pick(random, 'C,S'),
        first_name: pick(random, firstNames),
        last_name: pick(random, nameStarts) + pick(random, nameEnds),
        cents: entries.at(-1)!.balance_cents,
      });
    }
    await db
      .insertInto('bank_branches')
      .values({ id: index + 1, name })
      .execute();
    await db.insertInto('bank_accounts').values(accounts).execute();
    await db.insertInto('bank_entries').values(entries).execute();
  }
}

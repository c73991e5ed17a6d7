import {
  announce,
  type BankHandler,
  book,
  checkBranch,
  findAccount,
  lastAccount,
  readAmount,
  refuse,
  today,
} from './ledger.js';
import { formatCents } from './money.js';

type Application = {
  BRANCH_ID: number;
  ACCT_TYPE: string;
  SAMOUNT: string;
  LAST_NAME?: string;
  FIRST_NAME?: string;
  MID_INIT?: string;
  SSN?: string;
  ADDRESS?: string;
  PHONE?: string;
};

export const openAccount: BankHandler<Application> = async (call) => {
  const { db, input } = call;
  const cents = readAmount(call, input.SAMOUNT);
  await checkBranch(call, input.BRANCH_ID);
  const { highest } = await db
    .selectFrom('bank_accounts')
    .select(({ fn }) => fn.max('id').as('highest'))
    .executeTakeFirstOrThrow();
  const id = highest + 1;
  if (id > lastAccount) refuse(call, 'The bank has run out of account numbers.');
  await db
    .insertInto('bank_accounts')
    .values({
      id,
      branch_id: input.BRANCH_ID,
      type: input.ACCT_TYPE,
      first_name: input.FIRST_NAME ?? '',
      last_name: input.LAST_NAME ?? '',
      middle_initial: input.MID_INIT,
      ssn: input.SSN,
      address: input.ADDRESS,
      phone: input.PHONE,
      cents: 0,
    })
    .execute();
  const balance = await book(call, id, cents, 'Opening deposit');
  announce(call, 'BANK_CTR_OPENACCT', id, cents, balance);
  return { ACCOUNT_ID: id, SBALANCE: formatCents(balance), FORMNAM: 'COPEN' };
};

export const closeAccount: BankHandler<{ ACCOUNT_ID: number }> = async (call) => {
  const { id, cents } = await findAccount(call, call.input.ACCOUNT_ID);
  await book(call, id, -cents, 'Account closed');
  const closing = call.db.updateTable('bank_accounts').set({ closed_on: today() });
  await closing.where('id', '=', id).execute();
  return { SBALANCE: formatCents(cents), FORMNAM: 'CCLOSE' };
};

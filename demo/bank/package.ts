import { definePackage } from 'jolt-forms/gateway';
import { closeAccount, openAccount } from './accounts.js';
import { deposit, transfer, withdrawal } from './payments.js';
import { accounts, branches, inquiry, statement } from './reports.js';
import { seed } from './seed.js';
import { type BankTables, createTables } from './tables.js';

export const bank = definePackage<BankTables>({
  name: 'BANKAPP',
  definitions: new URL('bank.bulk', import.meta.url),
  migrations: { 1: createTables, 2: seed },
  handlers: {
    INQUIRY: inquiry,
    DEPOSIT: deposit,
    WITHDRAWAL: withdrawal,
    TRANSFER: transfer,
    OPEN_ACCT: openAccount,
    CLOSE_ACCT: closeAccount,
    BRANCHES: branches,
    ACCOUNTS: accounts,
    STATEMENT: statement,
  },
  // It is play money, so any page may try it, even a file opened from disk.
  anyOrigin: true,
});

import { announce, type BankHandler, book, readAmount, refuse } from './ledger.js';
import { formatCents } from './money.js';

type Payment = { ACCOUNT_ID: number; SAMOUNT: string };
type Transfer = { ACCOUNT_ID: (number | null)[]; SAMOUNT: string };

export const deposit: BankHandler<Payment> = async (call) => {
  const { ACCOUNT_ID, SAMOUNT } = call.input;
  const cents = readAmount(call, SAMOUNT);
  const balance = await book(call, ACCOUNT_ID, cents, 'Deposit');
  announce(call, 'BANK_TLR_DEPOSIT', ACCOUNT_ID, cents, balance);
  return { SBALANCE: formatCents(balance), BALANCE: balance / 100, FORMNAM: 'CDEPOSIT' };
};

export const withdrawal: BankHandler<Payment> = async (call) => {
  const { ACCOUNT_ID, SAMOUNT } = call.input;
  const cents = readAmount(call, SAMOUNT);
  const balance = await book(call, ACCOUNT_ID, -cents, 'Withdrawal');
  announce(call, 'BANK_TLR_WITHDRAWAL', ACCOUNT_ID, cents, balance);
  return { SBALANCE: formatCents(balance), FORMNAM: 'CWITHDRAW' };
};

/** Both halves share the call's transaction, and the failure of either passes its STATLIN on. */
export const transfer: BankHandler<Transfer> = async (call) => {
  const { ACCOUNT_ID, SAMOUNT } = call.input;
  const [from = null, to = null] = ACCOUNT_ID;
  if (from === null || to === null) refuse(call, 'A transfer needs two accounts: from and to.');
  if (from === to) refuse(call, 'A transfer needs two different accounts.');
  const debited = await call.call('WITHDRAWAL', { ACCOUNT_ID: from, SAMOUNT });
  const credited = await call.call('DEPOSIT', { ACCOUNT_ID: to, SAMOUNT });
  return { SBALANCE: [debited.SBALANCE, credited.SBALANCE] as string[], FORMNAM: 'CTRANSFER' };
};

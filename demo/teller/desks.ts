import type { Message } from 'jolt-forms/client';

interface Control {
  /** As posted: the field, and for one that repeats its occurrence. */
  name: string;
  field: string;
  occurrence: number;
  label: string;
  hint: string;
}

/** One page of the teller, with the one service that it offers. */
export interface Desk {
  path: string;
  title: string;
  service: string;
  button: string;
  done: string;
  controls: Control[];
}

const account: Control = {
  name: 'ACCOUNT_ID',
  field: 'ACCOUNT_ID',
  occurrence: 0,
  label: 'Account',
  hint: 'Such as 10000',
};
const amount: Control = {
  name: 'SAMOUNT',
  field: 'SAMOUNT',
  occurrence: 0,
  label: 'Amount',
  hint: 'In dollars, such as 25.50',
};

export const desks: Desk[] = [
  {
    path: '/',
    title: 'Balance',
    service: 'INQUIRY',
    button: 'Look up',
    done: 'Current balance',
    controls: [account],
  },
  {
    path: '/deposit',
    title: 'Deposit',
    service: 'DEPOSIT',
    button: 'Pay in',
    done: 'Deposit made',
    controls: [account, amount],
  },
  {
    path: '/withdrawal',
    title: 'Withdrawal',
    service: 'WITHDRAWAL',
    button: 'Pay out',
    done: 'Withdrawal made',
    controls: [account, amount],
  },
  {
    path: '/transfer',
    title: 'Transfer',
    service: 'TRANSFER',
    button: 'Transfer',
    done: 'Transfer made',
    controls: [
      { ...account, name: 'ACCOUNT_ID_0', label: 'From account' },
      {
        ...account,
        name: 'ACCOUNT_ID_1',
        occurrence: 1,
        label: 'To account',
        hint: 'Such as 10001',
      },
      amount,
    ],
  },
  {
    path: '/statement',
    title: 'Statement',
    service: 'STATEMENT',
    button: 'Show',
    done: 'Latest entries',
    controls: [account],
  },
];

export const tabsFor = (current?: Desk): Message[] =>
  desks.map(({ path, title }) => ({
    page: path.slice(1),
    title,
    current: path === current?.path ? 'page' : 'false',
  }));

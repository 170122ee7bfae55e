import { type ReactNode, useState } from 'react';
import { type AccountHeadFragment, CreateKeyDocument, type Role, type Scope } from '../api/operations';
import { AccountContext, useSession } from '../api/session';
import { Button } from '../kit/button';
import { DayField } from '../kit/day-field';
import { optionsOf, Select, TextField, Tick } from '../kit/fields';
import { LinePicker } from '../lines/line-picker';
import { Confirm } from '../quote/confirm';
import { t } from '../words/language';
import { LINE, ROLES } from '../words/names';
import { AccountPicker } from './account-picker';

const SCOPES: Record<Scope, string> = {
  READ: t('Read', 'Čitanje'),
  MANAGE_TEAMS: t('Manage teams and lines', 'Upravljanje timovima i priključcima'),
  TOP_UP: t('Top up', 'Nadoplata'),
  SELL: t('Sell', 'Prodaja'),
  MANAGE_BILLING: t('Billing', 'Naplata'),
  RECORD_USAGE: t('Send usage', 'Slanje prometa'),
  SELF_SERVICE: t('USSD and SMS', 'USSD i SMS'),
  MANAGE_WEBHOOKS: t('Webhooks', 'Webhookovi'),
};

export function NewKey(): ReactNode {
  const { viewer, accounts } = useSession();
  const isOperator = viewer.role === 'OPERATOR_ADMIN';
  const only = !isOperator && accounts.totalCount === 1 ? accounts.nodes : null;
  const [name, setName] = useState('');
  const [role, setRole] = useState<Role>('ACCOUNT_VIEWER');
  const [reached, setReached] = useState<readonly AccountHeadFragment[]>(only ?? []);
  const [line, setLine] = useState<{ id?: string; accountId: string }>();
  const [scopes, setScopes] = useState<Scope[]>(['READ']);
  const [lastDay, setLastDay] = useState('');

  const isOfLine = role === 'LINE_USER';
  const hasAccounts = role !== 'OPERATOR_ADMIN';
  const input = {
    name,
    role,
    accountIds: hasAccounts && !isOfLine ? reached.map(({ id }) => id) : null,
    lineId: isOfLine && line?.accountId === reached[0]?.id ? line?.id : null,
    scopes: role === 'PARTNER' ? scopes : null,
    expiresAt: new Date(`${lastDay}T23:59:59`).toJSON() as string | null,
  };
  const roles = optionsOf(ROLES).filter(
    ({ value }) => isOperator || (value !== 'OPERATOR_ADMIN' && value !== 'SALES_REP'),
  );
  const changeRole = (next: Role): void => {
    setRole(next);
    setLine(undefined);
    if (next === 'LINE_USER') setReached(reached.slice(0, 1));
  };
  const without = (id: string): AccountHeadFragment[] => reached.filter((each) => each.id !== id);
  return (
    <Confirm
      title={t('New key', 'Novi ključ')}
      verb={t('Issue the key', 'Izdaj ključ')}
      done={t('The key is issued', 'Ključ je izdan')}
      input={input}
      send={(client, idempotencyKey) =>
        client.mutate({
          mutation: CreateKeyDocument,
          variables: { input: { ...input, idempotencyKey } },
          fetchPolicy: 'no-cache',
        })
      }
    >
      <TextField
        autoFocus
        label={t('Name', 'Naziv')}
        hint={t('The audit trail names its holder by this.', 'Pod ovim se nazivom pojavljuje u dnevniku promjena.')}
        value={name}
        onChange={setName}
      />
      <Select label={t('Role', 'Uloga')} value={role} options={roles} onChange={changeRole} />
      {hasAccounts && !only && (
        <div className="stack close">
          <AccountPicker
            isRepeated
            label={t('Accounts that it reaches', 'Korisnici kojima ima pristup')}
            onPick={(account) => account && setReached([...(isOfLine ? [] : without(account.id)), account])}
          />
          <div className="row">
            {reached.map((account) => (
              <Button
                key={account.id}
                aria-label={`${t('Remove', 'Ukloni')}: ${account.name}`}
                onPress={() => setReached(without(account.id))}
              >
                {account.name} ✕
              </Button>
            ))}
          </div>
        </div>
      )}
      {isOfLine && reached[0] && (
        <AccountContext.Provider value={reached[0]}>
          <LinePicker
            key={reached[0].id}
            label={LINE}
            onPick={(picked) => setLine({ id: picked?.id, accountId: reached[0]?.id ?? '' })}
          />
        </AccountContext.Provider>
      )}
      {role === 'PARTNER' && (
        <div role="group" aria-label={t('What it may do', 'Što smije')}>
          {viewer.scopes.map((scope) => (
            <Tick
              key={scope}
              label={SCOPES[scope]}
              value={scopes.includes(scope)}
              onChange={(isOn) => setScopes([...scopes.filter((each) => each !== scope), ...(isOn ? [scope] : [])])}
            />
          ))}
        </div>
      )}
      <DayField
        label={t('Last day', 'Posljednji dan')}
        hint={t('Empty for no end.', 'Prazno znači bez isteka.')}
        value={lastDay}
        onChange={setLastDay}
      />
    </Confirm>
  );
}

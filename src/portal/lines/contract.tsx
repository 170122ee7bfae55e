// What a team and a line's own contract have alike.
import { useQuery } from '@apollo/client/react';
import { Fragment, type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import {
  type CommitmentBenefit,
  type ScheduledFragment,
  TariffOptionsDocument,
  type TermsFragment,
} from '../api/operations';
import { pathOf } from '../api/paths';
import { useAccount, useMay, useTimeZone } from '../api/session';
import { isForTeams, tariffOption } from '../catalog/price-list';
import { useDialog } from '../kit/address';
import { DialogButton } from '../kit/button';
import { Choice } from '../kit/fields';
import { Badge, Card, Facts } from '../kit/page';
import { Loaded } from '../kit/states';
import { Change } from '../quote/change';
import { steps } from '../quote/request';
import { day, dayOf, gross, months, phone, prose } from '../words/format';
import { t } from '../words/language';
import { COMMITMENT, TARIFF } from '../words/names';

const BENEFITS: Record<CommitmentBenefit, string | null> = {
  NONE: null,
  BUDGET: t('A team budget', 'Timski budžet'),
  INSTALMENTS: t('A phone in instalments', 'Uređaj na obroke'),
  SERVICE_DISCOUNT: t('A lower fee', 'Nižu naknadu'),
  SUBSIDY: t('A cheaper phone', 'Povoljniji uređaj'),
};

interface ContractProps {
  readonly contract: TermsFragment;
  readonly name: string;
  readonly children?: ReactNode;
}

export function ContractCard({ contract, name, children }: ContractProps): ReactNode {
  const { tariff, commitment, status } = contract;
  const mayChange = useMay('MANAGE_TEAMS') && status === 'ACTIVE';
  const { dialog } = useDialog();
  return (
    <Card
      title={t('Contract', 'Ugovor')}
      actions={mayChange && <DialogButton dialog="tariff">{t('Change tariff', 'Promijeni tarifu')}</DialogButton>}
    >
      <div className="stack">
        <Facts
          facts={[
            [TARIFF, tariff.name],
            [
              tariff.isMinimumSpend
                ? t('Minimum monthly spend', 'Minimalna mjesečna potrošnja')
                : t('Monthly fee', 'Mjesečna naknada'),
              gross(tariff.monthlyAmount),
            ],
            [
              COMMITMENT,
              commitment
                ? `${months(commitment.months)}, ${t('until', 'do')} ${day(commitment.lastDay)}`
                : t('None', 'Nema'),
            ],
            [t('In return for', 'U zamjenu za'), commitment && BENEFITS[commitment.benefit]],
          ]}
        />
        {children}
      </div>
      {dialog === 'tariff' && <ChangeTariff contract={contract} name={name} />}
    </Card>
  );
}

/** A tariff that is not allowed can be picked too, to be told why. */
function ChangeTariff({
  contract: { __typename: type, id: contractId, tariff: present },
  name,
}: ContractProps): ReactNode {
  const query = useQuery(TariffOptionsDocument, { variables: { contractId }, fetchPolicy: 'no-cache' });
  const [tariffCode, setTariffCode] = useState('');
  return (
    <Change
      title={t('Change tariff', 'Promjena tarife')}
      lead={`${name} · ${t('now on', 'sada na tarifi')} ${present.name}`}
      request={(annexReference) =>
        tariffCode
          ? steps({ changeTariff: { contractId, tariffCode, annexReference } })
          : t('Choose a tariff to see what it costs.', 'Odaberite tarifu da vidite koliko stoji.')
      }
      verb={t('Change tariff', 'Promijeni tarifu')}
      done={t('The tariff change is confirmed.', 'Promjena tarife je potvrđena.')}
    >
      <Loaded query={query}>
        {({ contract }) => (
          <Choice
            look="cards"
            label={t('New tariff', 'Nova tarifa')}
            value={tariffCode}
            onChange={setTariffCode}
            options={(contract?.tariffOptions ?? [])
              .filter(
                ({ tariff, allowed }) =>
                  tariff.code !== present.code &&
                  (allowed || (tariff.onSale && isForTeams(tariff) === (type === 'Team'))),
              )
              .map(({ tariff, allowed }) => {
                const { detail, ...option } = tariffOption(tariff);
                return {
                  ...option,
                  detail: (
                    <>
                      {detail}
                      {!allowed && '\n'}
                      {!allowed && <Badge tone="warning">{t('Not possible', 'Nije moguće')}</Badge>}
                    </>
                  ),
                };
              })}
          />
        )}
      </Loaded>
    </Change>
  );
}

export function ScheduledChanges({ changes: scheduledChanges }: { changes: readonly ScheduledFragment[] }): ReactNode {
  const accountId = useAccount().id;
  const timeZone = useTimeZone();
  const mayCancel = useMay('MANAGE_TEAMS');
  const { dialog, subject } = useDialog();
  const cancelled = dialog === 'cancel' && scheduledChanges.find(({ id }) => id === subject);
  if (scheduledChanges.length === 0) return null;
  return (
    <Card title={t('Scheduled changes', 'Zakazane promjene')} isFlush>
      <ul className="list">
        {scheduledChanges.map(({ id, description, effectiveAt, binding, lines }) => (
          <li key={id}>
            <p>
              {prose(description)}
              <small className="under">
                {dayOf(effectiveAt, timeZone)}
                {lines.map((line) => (
                  <Fragment key={line.id}>
                    {' · '}
                    <Link to={pathOf(accountId, 'lines', line.id)}>{line.label ?? phone(line.phoneNumber)}</Link>
                  </Fragment>
                ))}
              </small>
            </p>
            {binding ? (
              <Badge>{t('Binding', 'Obvezujuće')}</Badge>
            ) : (
              mayCancel && (
                <DialogButton dialog="cancel" subject={id}>
                  {t('Cancel it', 'Otkaži')}
                </DialogButton>
              )
            )}
          </li>
        ))}
      </ul>
      {cancelled && (
        <Change
          title={t('Cancel a scheduled change', 'Otkazivanje zakazane promjene')}
          lead={prose(cancelled.description)}
          request={() => steps({ cancelScheduledChange: { changeId: cancelled.id } })}
          verb={t('Cancel the change', 'Otkaži promjenu')}
          done={t('The change is cancelled.', 'Promjena je otkazana.')}
        />
      )}
    </Card>
  );
}

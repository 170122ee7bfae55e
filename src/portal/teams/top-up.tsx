import { type ReactNode, useState } from 'react';
import { useAccount } from '../api/session';
import { Button } from '../kit/button';
import { AmountField } from '../kit/fields';
import { Meter } from '../kit/page';
import { Change } from '../quote/change';
import { steps } from '../quote/request';
import { amountToType, isPositive, money, typedAmount } from '../words/format';
import { t } from '../words/language';
import { AMOUNT } from '../words/names';
import { leadOf, type MemberProps } from './member-changes';

export function TopUp({ team, member }: MemberProps): ReactNode {
  const { currency } = useAccount();
  const [typed, setTyped] = useState('');
  const { line, topUps } = member;
  const amount = typedAmount(typed);
  return (
    <Change
      title={t('Top up', 'Nadoplata')}
      lead={leadOf({ team, member })}
      request={() =>
        amount
          ? steps({ topUpMember: { teamId: team.id, lineId: line.id, amount: { amount, currency } } })
          : t('Enter an amount.', 'Upišite iznos.')
      }
      verb={t('Top up', 'Nadoplati')}
      done={t('The line is topped up.', 'Priključak je nadoplaćen.')}
    >
      <AmountField autoFocus label={AMOUNT} currency={currency} value={typed} onChange={setTyped} />
      {topUps && (
        <>
          <Meter
            label={t('Topped up this month', 'Nadoplaćeno ovaj mjesec')}
            text={`${money(topUps.credited)} ${t('of', 'od')} ${money(topUps.cap)}`}
            share={Number(topUps.credited.amount) / Number(topUps.cap.amount)}
          />
          {isPositive(topUps.remaining) && (
            <Button onPress={() => setTyped(amountToType(topUps.remaining))}>
              {t(`All that the cap leaves: ${money(topUps.remaining)}`, `Sve do granice: ${money(topUps.remaining)}`)}
            </Button>
          )}
        </>
      )}
    </Change>
  );
}

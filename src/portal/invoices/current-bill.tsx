import { useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { CurrentBillDocument } from '../api/operations';
import { useAccount, useMay } from '../api/session';
import { useDialog } from '../kit/address';
import { DialogButton } from '../kit/button';
import { Figure, Figures } from '../kit/page';
import { Loaded } from '../kit/states';
import { Correction } from '../quote/correction';
import { steps } from '../quote/request';
import { gross, money, month } from '../words/format';
import { t } from '../words/language';
import { BillingPage } from './billing-page';
import { Contents, type Item, useContentsVariables } from './contents';
import { PostCharge } from './corrections';

export function CurrentBill(): ReactNode {
  const accountId = useAccount().id;
  const query = useQuery(CurrentBillDocument, { variables: { accountId, ...useContentsVariables() } });
  const mayCorrect = useMay('MANAGE_BILLING');
  const { dialog, subject } = useDialog();
  const bill = (query.data ?? query.previousData)?.account?.currentBill;
  const voided = dialog === 'void' && subject && bill?.items?.nodes.find(({ id }) => id === subject);
  const voiding = ({ id }: Item): ReactNode =>
    id && (
      <DialogButton look="quiet" dialog="void" subject={id}>
        {t('Void', 'Poništi')}
      </DialogButton>
    );
  return (
    <BillingPage
      actions={mayCorrect && <DialogButton dialog="charge">{t('Post a charge', 'Dodaj trošak')}</DialogButton>}
    >
      <Loaded query={query}>
        {() =>
          bill && (
            <>
              <Figures>
                <Figure label={month(bill.period)} note={t('if nothing more is used', 'bez nove potrošnje')}>
                  {gross(bill.total)}
                </Figure>
                <Figure label={t('Without VAT', 'Bez PDV-a')}>{money(bill.total.net)}</Figure>
                <Figure label={t('VAT', 'PDV')}>{money(bill.total.vat)}</Figure>
              </Figures>
              <Contents recap={bill.recap} items={bill.items} correction={mayCorrect && voiding} />
            </>
          )
        }
      </Loaded>
      {dialog === 'charge' && <PostCharge />}
      {voided && (
        <Correction
          title={t('Void a charge', 'Poništavanje troška')}
          lead={`${voided.description} · ${gross(voided.price)}`}
          request={(reason) => steps({ voidCharge: { accountId, chargeId: subject, reason } })}
          verb={t('Void the charge', 'Poništi trošak')}
          done={t('The charge is voided.', 'Trošak je poništen.')}
        />
      )}
    </BillingPage>
  );
}

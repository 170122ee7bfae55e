// The operator's changes to what a customer owes, each with an amount to type.
import { type ReactNode, useState } from 'react';
import {
  type AmountFragment,
  type InvoiceHeadFragment,
  IssueCreditNoteDocument,
  type MoneyInput,
  type PostedChargeKind,
  RecordPaymentDocument,
} from '../api/operations';
import { useAccount } from '../api/session';
import { AmountField, optionsOf, Select, TextField } from '../kit/fields';
import { Change } from '../quote/change';
import { Correction } from '../quote/correction';
import { request, steps } from '../quote/request';
import { amountToType, gross, isPositive, typedAmount } from '../words/format';
import { t } from '../words/language';
import { AMOUNT } from '../words/names';
import { type Item, whoseIs } from './contents';

const ENTER_AMOUNT = t('Enter an amount.', 'Upišite iznos.');
const REFERENCE = t("The bank's reference", 'Oznaka iz banke');

const CHARGE_KINDS: Record<PostedChargeKind, string> = {
  SERVICE_FEE: t('A service', 'Usluga'),
  THIRD_PARTY: t("A third party's charge", 'Trošak treće strane'),
  LATE_INTEREST: t('Late interest', 'Zatezna kamata'),
};

export function CreditInvoice({ invoice, item }: { invoice: InvoiceHeadFragment; item?: Item }): ReactNode {
  const { amount, field } = useAmount(t('Amount with VAT', 'Iznos s PDV-om'), item?.price.gross);
  const credited = item?.id ? { items: [{ chargeId: item.id, amount }] } : { amount };
  return (
    <Correction
      title={t('Issue a credit note', 'Izdavanje odobrenja')}
      lead={[invoice.number, ...(item ? [item.description, whoseIs(item), gross(item.price)] : [])]
        .filter(Boolean)
        .join(' · ')}
      request={(reason) =>
        amount ? request(IssueCreditNoteDocument, { invoiceId: invoice.id, reason, ...credited }) : ENTER_AMOUNT
      }
      verb={t('Issue the credit note', 'Izdaj odobrenje')}
      done={t('The credit note is issued.', 'Odobrenje je izdano.')}
    >
      {field}
    </Correction>
  );
}

export function RecordPayment({ invoice }: { invoice: InvoiceHeadFragment }): ReactNode {
  const { amount, field } = useAmount(AMOUNT, invoice.amountDue);
  const [reference, setReference] = useState('');
  return (
    <Change
      title={t('Record a payment', 'Evidentiranje uplate')}
      lead={invoice.number}
      request={() =>
        amount
          ? request(RecordPaymentDocument, { invoiceId: invoice.id, amount, reference: reference.trim() || null })
          : ENTER_AMOUNT
      }
      verb={t('Record the payment', 'Evidentiraj uplatu')}
      done={t('The payment is recorded.', 'Uplata je evidentirana.')}
    >
      {field}
      <TextField label={REFERENCE} value={reference} onChange={setReference} />
    </Change>
  );
}

export function RefundCredit({ credit }: { credit: AmountFragment }): ReactNode {
  const { id: accountId, name } = useAccount();
  const { amount, field } = useAmount(AMOUNT, credit);
  const [reference, setReference] = useState('');
  return (
    <Change
      title={t('Refund credit', 'Povrat preplate')}
      lead={name}
      request={() =>
        amount ? steps({ refundCredit: { accountId, amount, reference: reference.trim() || null } }) : ENTER_AMOUNT
      }
      verb={t('Record the refund', 'Evidentiraj povrat')}
      done={t('The refund is recorded.', 'Povrat je evidentiran.')}
    >
      {field}
      <TextField
        label={REFERENCE}
        hint={t('Timski records the refund. It does not send the money.', 'Timski bilježi povrat. Novac ne šalje.')}
        value={reference}
        onChange={setReference}
      />
    </Change>
  );
}

export function PostCharge(): ReactNode {
  const { id: accountId, name } = useAccount();
  const { amount, field } = useAmount(AMOUNT);
  const [kind, setKind] = useState<PostedChargeKind>('SERVICE_FEE');
  const [description, setDescription] = useState('');
  return (
    <Change
      title={t('Post a charge', 'Dodavanje troška')}
      lead={name}
      request={() =>
        amount && description.trim()
          ? steps({ postCharge: { accountId, kind, description, amount } })
          : t('Enter what it is for, and an amount.', 'Upišite opis i iznos.')
      }
      verb={t('Post the charge', 'Dodaj trošak')}
      done={t('The charge is on the bill.', 'Trošak je na računu.')}
    >
      <TextField autoFocus label={t('What it is for', 'Opis')} value={description} onChange={setDescription} />
      <Select label={t('Kind', 'Vrsta')} value={kind} options={optionsOf(CHARGE_KINDS)} onChange={setKind} />
      {field}
    </Change>
  );
}

function useAmount(label: string, suggested?: AmountFragment): { amount: MoneyInput | null; field: ReactNode } {
  const { currency } = useAccount();
  const [typed, setTyped] = useState(suggested && isPositive(suggested) ? amountToType(suggested) : '');
  const amount = typedAmount(typed);
  return {
    amount: amount ? { amount, currency } : null,
    field: <AmountField label={label} currency={currency} value={typed} onChange={setTyped} />,
  };
}

import type { AccountEvent, Edit, EditedField, EventShapes } from '../../book/events';
import type { Actor } from '../../values/access';
import { ERASED, ERASED_NUMBER } from '../../values/erased';

type PayloadField = { [Name in keyof EventShapes]: keyof EventShapes[Name] }[keyof EventShapes];

const KEPT = undefined;

/** What takes the place of each field of a payload. A new field does not compile until it is here. */
const PAYLOAD: Record<PayloadField, string | null | typeof KEPT> = {
  name: ERASED,
  title: ERASED,
  description: ERASED,
  reason: ERASED,
  phoneNumber: ERASED_NUMBER,
  reference: null,
  annexReference: null,
  ...keeping('lineId', 'teamId', 'contractId', 'changeId', 'fromAccountId', 'toAccountId', 'alertId', 'offerId'),
  ...keeping('chargeId', 'invoiceId', 'creditNoteId', 'paymentId', 'receiptId', 'externalIds'),
  ...keeping('kind', 'code', 'tariffCode', 'deviceCode', 'policy', 'months'),
  ...keeping('effectiveAt', 'endsAt', 'firstDay', 'lastDay', 'period', 'receivedOn', 'validThrough'),
  ...keeping('amount', 'amountDue', 'balance', 'cost', 'price', 'spent', 'threshold'),
};

/** The edits of any other detail lose their values. */
const IMPERSONAL: ReadonlySet<EditedField> = new Set([
  'tariffCode',
  'spendLimit',
  'usageLimit',
  'barOutgoing',
  'barRoaming',
  'barInternational',
  'barValueAdded',
]);

type Details = Required<Pick<AccountEvent, 'data' | 'edits'>> & { readonly actor: Actor | null };

/** BILL-31: an event keeps what happened and when, and the names of the operator's own staff. */
export function erasedEvent({ data, edits, actor }: Details): Details {
  const replacements = Object.entries(PAYLOAD).filter(([field, value]) => field in data && value !== KEPT);
  const isStaff = actor?.role === 'OPERATOR_ADMIN' || actor?.role === 'SALES_REP';
  return {
    data: { ...data, ...Object.fromEntries(replacements) },
    edits: edits?.map(erasedEdit) ?? null,
    actor: actor && !isStaff ? { ...actor, name: ERASED } : actor,
  };
}

function erasedEdit(edit: Edit): Edit {
  const { field, before, after } = edit;
  return IMPERSONAL.has(field) ? edit : { field, before: before && ERASED, after: after && ERASED };
}

function keeping<Field extends string>(...fields: Field[]): Record<Field, typeof KEPT> {
  return Object.fromEntries(fields.map((field) => [field, KEPT])) as Record<Field, typeof KEPT>;
}

import { allowVoiding, chargeOf } from '../../book/charges';
import type { Commitment } from '../../book/contract-rows';
import { articleOn } from '../../book/contract-terms';
import type { Draft } from '../../book/draft';
import { contractOfLine, lineKindAt, lineStatusAt, numberAt } from '../../book/lines';
import type { Fee } from '../../book/outcome';
import type { Device, Tariff } from '../../book/price-list';
import { holderAt, linesAt } from '../../book/roster';
import { addPeriods } from '../../values/calendar';
import { notFound } from '../../values/input';
import { atLeastZero, lesser, type Money, ZERO } from '../../values/money';
import { text } from '../../values/text';
import { restate } from '../../values/vat';
import { openLine } from '../lines/finding';
import * as say from './wording';

export type DevicePayment = 'UPFRONT' | 'INSTALMENTS';

export interface DeviceRequest {
  readonly code: string;
  readonly payment: DevicePayment;
  readonly lineId?: string | null;
}

export interface RetailSaleRequest {
  readonly lineId: string;
  readonly deviceCode: string;
}

interface Buyer {
  readonly contractId: string;
  readonly lineId: string | null;
}

/** BILL-11. `fields` says where the request has the device's code and its line. Returns the id of its charge, if it has one. */
export function sellDevice(
  draft: Draft,
  commitment: Commitment,
  tariff: Tariff,
  request: DeviceRequest,
  fields: { code: string; lineId: string },
): string | null {
  const { contractId } = commitment;
  const device = draft.prices.devices.get(request.code);
  const lines = linesAt(draft, contractId);
  const lineId = request.lineId ?? holderAt(draft, contractId) ?? draft.book.contracts.require(contractId).lineId;
  const isStranger = !!request.lineId && !lines.includes(request.lineId);
  if (isStranger) draft.refuse(say.deviceLineNotMember, fields.lineId);
  else if (!device) draft.refuse(notFound('device'), fields.code);
  if (isStranger || !device) return null;

  if (request.payment === 'UPFRONT') {
    const most = atLeastZero(device.price.amount.minus(draft.prices.leastDevicePrice));
    const fee =
      tariff.terms.priceDevice?.(draft, commitment, device, most) ?? subsidise(draft, commitment, tariff, device, most);
    return billDevice(draft, device, fee, { contractId, lineId });
  }
  const carrier = lineId ?? lines[0];
  if (!carrier) return null;
  if (lineStatusAt(draft, carrier, draft.periodEnd) === 'CLOSED') draft.refuse(say.deviceLineClosing, fields.lineId);
  planInstalments(draft, commitment, device, carrier);
  announceSale(draft, device, device.price.amount, { contractId, lineId });
  return null;
}

/** BILL-20: any postpaid line may buy a device at its retail price, with no commitment. */
export function decideRetailSale(draft: Draft, { lineId, deviceCode }: RetailSaleRequest): void {
  const line = openLine(draft, lineId, 'lineId');
  const contractId = line && lineKindAt(draft, lineId) === 'POSTPAID' && contractOfLine(draft, lineId);
  if (line && !contractId)
    draft.refuse(say.deviceNeedsInvoice(numberAt(draft, lineId), lineKindAt(draft, lineId)), 'lineId');
  const device = draft.prices.devices.get(deviceCode);
  if (!device) return draft.refuse(notFound('device'), 'deviceCode');
  if (!contractId) return;
  const fee = { ...device.price, clause: null, explanation: say.atRetail(draft.show(device.price.amount)) };
  allowVoiding(draft, billDevice(draft, device, fee, { contractId, lineId }));
}

function billDevice(draft: Draft, device: Device, fee: Fee, buyer: Buyer): string | null {
  announceSale(draft, device, fee.amount, buyer);
  return draft.charge(chargeOf(draft, fee, { kind: 'DEVICE', description: text(device.name, device.name), ...buyer }));
}

function announceSale(draft: Draft, device: Device, price: Money, buyer: Buyer): void {
  draft.emit('device.sold', { ...buyer, deviceCode: device.code, price: draft.eventAmount(price) });
}

function subsidise(draft: Draft, commitment: Commitment, tariff: Tariff, device: Device, most: Money): Fee {
  const subsidy = lesser(tariff.subsidy?.[commitment.months] ?? ZERO, most);
  const price = device.price.amount.minus(subsidy);
  draft.book.commitments.update(commitment.id, { subsidy });
  const explanation = say.subsidised(draft.show(device.price.amount), draft.show(subsidy), draft.show(price));
  return { ...restate(device.price, price), clause: articleOn('commitment', tariff), explanation };
}

function planInstalments(draft: Draft, commitment: Commitment, device: Device, lineId: string): void {
  draft.book.instalmentPlans.put({
    ...draft.newRow('plan'),
    lineId,
    commitmentId: commitment.id,
    deviceName: device.name,
    total: device.price.amount,
    vatRate: device.price.vatRate,
    months: commitment.months,
    firstPeriod: addPeriods(draft.period, 1),
  });
}

import { Int, ObjectType } from 'type-graphql';
import type { HistoryKind, HistorySpan } from '../../rules/contracts/history';
import type { Instant } from '../../values/calendar';
import { TariffView } from '../catalog/tariff.type';
import { LineView } from '../lines/line.type';
import { connectionType } from '../toolkit/connection';
import { enumOf, Nullable, Required } from '../toolkit/fields';
import { DateTime } from '../toolkit/scalars';
import type { VisibleAccount } from '../visible-account';

const HistoryKindEnum = enumOf<HistoryKind>('HistorySpanKind', 'What a span of history is about.', {
  TARIFF: 'The contract was on a tariff.',
  MEMBER: 'A line was in the team.',
  HOLDER: "A line was the team's holder.",
  COMMITMENT: 'A commitment ran.',
  SUSPENSION: 'The contract was suspended.',
});

@ObjectType('HistorySpan', { description: 'Something that held for a contract for a time, or is scheduled to.' })
export class HistorySpanView {
  @Required(() => HistoryKindEnum, 'What it is about.') readonly kind: HistoryKind;
  @Required(() => DateTime, 'Its first instant.') readonly from: Instant;
  @Nullable(() => DateTime, 'The first instant after it. Null while nothing ends it.') readonly until: Instant | null;
  @Nullable(() => TariffView, 'For a tariff.') readonly tariff: TariffView | null;
  @Nullable(() => Int, 'For a commitment: its agreed length.') readonly months: number | null;

  constructor(
    private readonly visible: VisibleAccount,
    private readonly span: HistorySpan,
  ) {
    this.kind = span.kind;
    this.from = span.from;
    this.until = span.until;
    this.tariff = span.tariff ? TariffView.in(visible, span.tariff) : null;
    this.months = span.commitment?.months ?? null;
  }

  @Nullable(() => LineView, 'For a member or a holder, while the line is in reach.')
  get line(): Promise<LineView | null> | null {
    return this.span.lineId ? LineView.byId(this.visible.context, this.span.lineId) : null;
  }
}

export const HistorySpanConnection = connectionType('HistorySpan', () => HistorySpanView);

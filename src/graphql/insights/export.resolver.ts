import { Args, ArgsType, ID, Int, Resolver, Root } from 'type-graphql';
import type { LineStatus } from '../../book/lines';
import type { UsageKind } from '../../book/usage-rows';
import { type ExportName, EXPORTS } from '../../files/exports/exports';
import type { Selection } from '../../files/exports/selection';
import type { SheetFormat } from '../../files/sheets/table';
import type { LineOrder } from '../../rules/insights/fleet';
import type { SpendDimension } from '../../rules/insights/spend';
import { MOST_MONTHS } from '../../services/insights/spend-report';
import type { Day, Period } from '../../values/calendar';
import { AccountView } from '../accounts/account.type';
import { LINK, linkToAccountData, linkToExport } from '../answers/links';
import { LineFilterInput, LineOrderEnum } from '../lines/fleet.resolver';
import { LineStatusEnum } from '../lines/line.type';
import { Adds, enumOf, Nullable, WithDefault } from '../toolkit/fields';
import { Day as DayScalar, YearMonth } from '../toolkit/scalars';
import { UsageKindEnum } from '../usage/usage.type';
import { SpendDimensionEnum, SpendFilterInput } from './spend.type';

const ExportFormatEnum = enumOf('ExportFormat', 'A file for a spreadsheet.', {
  XLSX: 'A workbook, whose cells are numbers, dates or text on any computer.',
  CSV: 'For an Excel with Croatian settings: semicolons, decimal commas, UTF-8.',
});

@ArgsType()
class ExportArgs {
  @WithDefault(() => ExportFormatEnum, 'XLSX', "The file's format.") format!: Uppercase<SheetFormat>;
}

@ArgsType()
class LinesExportArgs extends ExportArgs {
  @Nullable(() => String, 'As for `lines`.') search?: string | null;
  @Nullable(() => LineStatusEnum, 'Only those in this status.') status?: LineStatus | null;
  @Nullable(() => LineFilterInput, 'Only those that meet it.') filter?: LineFilterInput | null;
  @Nullable(() => LineOrderEnum, 'In order of opening unless given.') orderBy?: LineOrder | null;
  @WithDefault(() => Boolean, false, 'Reverses the order.') descending!: boolean;
}

@ArgsType()
class UsageExportArgs extends ExportArgs {
  @Nullable(() => YearMonth, 'The present one, unless this or a day is given.') period?: Period | null;
  @Nullable(() => DayScalar, 'The first day, in place of a period.') from?: Day | null;
  @Nullable(() => DayScalar, 'Up to and including this day.') through?: Day | null;
  @Nullable(() => ID, "Only this line's.") lineId?: string | null;
  @Nullable(() => ID, "Only this team's, as in `Team.usage`. Not with `lineId`.") teamId?: string | null;
  @Nullable(() => UsageKindEnum, 'Only records of this kind.') kind?: UsageKind | null;
}

@ArgsType()
class SpendExportArgs extends ExportArgs {
  @WithDefault(() => SpendDimensionEnum, 'LINE', 'What to break the spend down by.') by!: SpendDimension;
  @WithDefault(() => Int, 12, `How many months, from 1 to ${MOST_MONTHS}.`) months!: number;
  @Nullable(() => YearMonth, 'The last of them. The present period unless given.') through?: Period | null;
  @Nullable(() => SpendFilterInput, 'Only a part of it, as in `Spend.series`.') filter?: SpendFilterInput | null;
}

@Resolver(() => AccountView)
export class ExportResolver {
  @Adds(
    () => String,
    `Its lines for a spreadsheet. Edited, the file can be sent to /imports/lines. ${LINK}`,
    'nullable',
  )
  linesExportUrl(
    @Root() account: AccountView,
    @Args(() => LinesExportArgs) { filter, ...args }: LinesExportArgs,
  ): Promise<string> {
    return linkOf(account, 'lines', args, filter);
  }

  @Adds(() => String, `Its itemised usage for a spreadsheet. ${LINK}`, 'nullable')
  usageExportUrl(@Root() account: AccountView, @Args(() => UsageExportArgs) args: UsageExportArgs): Promise<string> {
    return linkOf(account, 'usage', args);
  }

  @Adds(() => String, `Its spend for a spreadsheet, a row for each series and month. ${LINK}`, 'nullable')
  spendExportUrl(
    @Root() account: AccountView,
    @Args(() => SpendExportArgs) { filter, ...args }: SpendExportArgs,
  ): Promise<string> {
    return linkOf(account, 'spend', args, filter);
  }

  @Adds(() => String, `All that is held on it, as JSON. Null except for an OPERATOR_ADMIN. ${LINK}`, 'nullable')
  dataExportUrl(@Root() { id, visible: { context } }: AccountView): Promise<string> | null {
    return context.caller.role === 'OPERATOR_ADMIN' ? linkToAccountData(context, id) : null;
  }
}

function linkOf(
  { visible: { context, state } }: AccountView,
  name: ExportName,
  { format, ...args }: ExportArgs,
  filter?: object | null,
): Promise<string> {
  const given = Object.entries<string | number | boolean | null | undefined>({ ...args, ...filter });
  const selection: Selection = Object.fromEntries(
    given.flatMap(([key, value]) => (value == null ? [] : [[key, String(value)]])),
  );
  // A selection that the route would refuse is refused here, where the client can still tell its user why.
  EXPORTS[name]({ core: context.core, state, language: context.language }, selection);
  return linkToExport(context, name, format === 'CSV' ? 'csv' : 'xlsx', { account: state.accountId, ...selection });
}

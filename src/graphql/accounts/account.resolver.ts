import { Args, ArgsType, Ctx, ID, Query, Resolver } from 'type-graphql';
import { numbersWritten } from '../../services/changes/locating';
import { badInput } from '../../services/errors';
import { accountListing } from '../../services/reading/listings';
import { LONGEST_NAME } from '../../values/input';
import type { Context } from '../context';
import { type Connection, PageArgs, pageIn } from '../toolkit/connection';
import { OptionalArg, Required, RequiredArg } from '../toolkit/fields';
import { Needs } from '../toolkit/permissions';
import { AccountConnection, AccountView } from './account.type';

@ArgsType()
export class ExternalIdArgs {
  @Required(() => String, 'The operator, within which the id is unique. An unknown code is an error.')
  operatorCode!: string;
  @Required(() => String, 'Exactly as it was given, in its case too.') externalId!: string;
}

@Resolver()
export class AccountResolver {
  @Query(() => AccountView, { nullable: true, description: 'An account, or null where there is none in reach.' })
  @Needs('READ')
  account(
    @RequiredArg('id', () => ID, "The account's id.") id: string,
    @Ctx() context: Context,
  ): Promise<AccountView | null> {
    return AccountView.byId(context, id);
  }

  @Query(() => AccountView, {
    nullable: true,
    description: "An account by a partner's own id, or null where there is none in reach.",
  })
  @Needs('READ')
  async accountByExternalId(
    @Args(() => ExternalIdArgs) args: ExternalIdArgs,
    @Ctx() context: Context,
  ): Promise<AccountView | null> {
    const id = await context.reader.holderOf('account', args);
    return id ? AccountView.byId(context, id) : null;
  }

  @Query(() => AccountConnection, { description: 'The accounts in reach, by name.' })
  @Needs('READ')
  accounts(
    @OptionalArg(
      'search',
      () => String,
      'Words of the name, in any order, whatever their case and accents; or a tax id, a VAT number or a phone number.',
    )
    search: string | null | undefined,
    @OptionalArg('parked', () => Boolean, 'Only those whose last period could not be closed, or only the others.')
    parked: boolean | null | undefined,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() context: Context,
  ): Promise<Connection<AccountView | null>> {
    if (search && search.length > LONGEST_NAME)
      throw badInput(
        `A search has ${LONGEST_NAME} characters at most.`,
        `Pretraga ima najviše ${LONGEST_NAME} znakova.`,
      );
    const filter = { search, parked, phoneNumbers: numbersWritten(context.core.catalog, search ?? '') };
    return pageIn(context, accountListing(context.caller, filter), page, ({ id }) => AccountView.byId(context, id));
  }
}

import { Component, type ReactNode } from 'react';
import { Button } from '../kit/button';
import { Page } from '../kit/page';
import { Empty } from '../kit/states';
import { t } from '../words/language';

/** Stands in for a screen that threw, or whose script did not come, as after an upgrade of the server. */
export class BrokenScreen extends Component<{ children: ReactNode }, { isBroken: boolean }> {
  override state = { isBroken: false };

  static getDerivedStateFromError(): { isBroken: boolean } {
    return { isBroken: true };
  }

  override render(): ReactNode {
    if (!this.state.isBroken) return this.props.children;
    return (
      <Page title={t('This screen could not be shown', 'Ovaj se zaslon ne može prikazati')}>
        <Empty>
          <p>{t('Check your connection, and load it again.', 'Provjerite vezu i učitajte ga ponovno.')}</p>
          <Button onPress={() => location.reload()}>{t('Load again', 'Učitaj ponovno')}</Button>
        </Empty>
      </Page>
    );
  }
}

import { skipToken, useQuery } from '@apollo/client/react';
import { Bars3Icon, XMarkIcon } from '@heroicons/react/24/outline';
import { type ReactNode, Suspense, useEffect, useRef, useState } from 'react';
import { Dialog, Modal, ModalOverlay } from 'react-aria-components';
import { Link, useLocation } from 'wouter';
import { useIsOffline, useLiveScreens } from '../api/live';
import { AccountHeadDocument } from '../api/operations';
import { AccountContext, useSession } from '../api/session';
import { Brand } from '../kit/brand';
import { Button } from '../kit/button';
import { Loaded, Loading, Notice, NotFound } from '../kit/states';
import { t } from '../words/language';
import { BrokenScreen } from './broken-screen';
import './frame.css';
import { Navigation } from './navigation';
import { Preferences } from './preferences';
import { Screens } from './screens';

/** What surrounds every screen. It also finds the account that the address names. */
export function Frame({ signOut }: { signOut: () => void }): ReactNode {
  const [path] = useLocation();
  const { accounts } = useSession();
  const accountId = /^\/accounts\/([^/]+)/.exec(path)?.[1] ?? null;
  const known = accounts.nodes.find(({ id }) => id === accountId);
  const head = useQuery(AccountHeadDocument, accountId && !known ? { variables: { accountId } } : skipToken);
  const account = known ?? [head.data, head.previousData].find((each) => each?.account?.id === accountId)?.account;
  useLiveScreens(accountId);

  const main = useRef<HTMLElement>(null);
  const [isMenuOpen, setIsMenuOpen] = useState(false);
  const lastPath = useRef(path);
  useEffect(() => {
    // A screen that opens by itself leaves the focus where a page starts.
    if (![path, '/'].includes(lastPath.current) && !main.current?.contains(document.activeElement))
      main.current?.focus({ preventScroll: true });
    lastPath.current = path;
    setIsMenuOpen(false);
    scrollTo(0, 0);
  }, [path]);

  const home = (
    <Link to="/" aria-label={t('Timski: start', 'Timski: početak')}>
      <Brand />
    </Link>
  );
  const menu = (
    <>
      <Navigation account={account ?? null} />
      <Preferences signOut={signOut} />
    </>
  );
  return (
    <AccountContext.Provider value={account ?? null}>
      <div className="frame">
        <header className="side">
          <button type="button" className="button primary skip" onClick={() => main.current?.focus()}>
            {t('Skip to the content', 'Preskoči na sadržaj')}
          </button>
          <div className="row spread">
            {home}
            <Button look="icon" aria-label={t('Menu', 'Izbornik')} onPress={() => setIsMenuOpen(true)}>
              <Bars3Icon />
            </Button>
          </div>
          <div className="menu">{menu}</div>
        </header>
        <ModalOverlay className="overlay drawer" isOpen={isMenuOpen} onOpenChange={setIsMenuOpen} isDismissable>
          <Modal>
            <Dialog className="menu" aria-label={t('Menu', 'Izbornik')}>
              <Button look="icon" aria-label={t('Close', 'Zatvori')} onPress={() => setIsMenuOpen(false)}>
                <XMarkIcon />
              </Button>
              {menu}
            </Dialog>
          </Modal>
        </ModalOverlay>
        <main ref={main} tabIndex={-1}>
          <Offline />
          <BrokenScreen key={path}>
            <Suspense fallback={<Loading />}>
              {!accountId || account ? (
                <Screens />
              ) : (
                <Loaded query={{ ...head, previousData: undefined }}>{() => <NotFound />}</Loaded>
              )}
            </Suspense>
          </BrokenScreen>
        </main>
      </div>
    </AccountContext.Provider>
  );
}

function Offline(): ReactNode {
  return (
    useIsOffline() && (
      <Notice tone="warning">
        <p role="status">
          <strong>{t('No connection.', 'Veza je prekinuta.')}</strong>{' '}
          {t(
            'You see what was loaded last. It will catch up by itself.',
            'Vidite posljednje učitano stanje. Osvježit će se samo.',
          )}
        </p>
      </Notice>
    )
  );
}

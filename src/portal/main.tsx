import { createRoot } from 'react-dom/client';
import './kit/base.css';
import mark from './kit/mark.svg';
import { followTheme } from './kit/theme';
import { Portal } from './shell/portal';
import { findCredential } from './sign-in/credential';
import { language } from './words/language';

document.documentElement.lang = language;
// The icon's address is relative, and would be read anew against each screen's.
document.querySelector('link[rel=icon]')?.setAttribute('href', mark);
followTheme();

const root = createRoot(document.getElementById('portal') ?? document.body);
void findCredential().then((credential) => root.render(<Portal credential={credential} />));

// Imported first. Otherwise zod tries `new Function`, which the content security policy forbids and reports.
import { config } from 'zod';

config({ jitless: true });

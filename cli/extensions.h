/* The extensions that promise a kind of file which boucle does not write. */
#pragma once

/* What to do instead, or NULL if plain text is no surprise in a file with this extension. The
 * extension has its dot, and any letter case. */
const char *advice_for_extension(const char *extension);

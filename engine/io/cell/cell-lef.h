/* LEF abstracts of synthesised cells. */
#pragma once

#include "cell/mask/artwork.h"

/* The architecture's site, and a macro for each GrlArtwork of `cells`, which are at least one. The
 * file of a native stack is loaded after the technology's own. Any other stands alone, with its
 * layers and vias. */
gboolean grl_cells_save_lef (const GPtrArray *cells, const char *path, GError **error);

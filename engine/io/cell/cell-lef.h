/* LEF abstracts of synthesised cells. */
#pragma once

#include "cell/mask/artwork.h"

/* One file that stands alone: the architecture's layers, vias and site, and a macro for each
 * GrlArtwork of `cells`, which are at least one. */
gboolean grl_cells_save_lef (const GPtrArray *cells, const char *path, GError **error);

#pragma once

#include <glib.h>

/* What grl_cells_save_lef writes. */
char *grl_cells_to_lef (const GPtrArray *cells);

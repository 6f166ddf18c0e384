/* Fillers for the ground that moved and deleted cells have left. */
#pragma once

#include "model/design/design.h"

/* Appends the edits that fill, in `after`, the sites that a cell covered in `before` and none does
 * now. It does so only in rows where a filler has gone, and with the library's fillers of that
 * height, the widest first. Both are edits of one design. */
void grl_edit_add_fillers (GString *edit, const GrlDesign *before, const GrlDesign *after);

/* Knowing a project's input again, by its checksum, when it is no longer where it was. */
#pragma once

#include "io/inputs.h"

/* Of its bytes, unpacked; NULL for what cannot be read twice, such as a pipe. */
char *grl_input_take_checksum (const GrlInput *self);

/* The one of the files, which may be NULL, that has the checksum, or else the name that `path` ends
 * with; NULL if there is none. */
const GrlInput *grl_inputs_find_moved (const GrlInputs *self, const char *path,
                                       const char *checksum);

/* The path of a file with the checksum, or NULL. It looks at those of the same name in and a little
 * below `folder`, and at those of the same suffix beside `path`. */
char *grl_folder_find_moved (const char *folder, const char *path, const char *checksum);

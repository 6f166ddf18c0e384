/* Further files for a design's project. */
#pragma once

#include "io/project-file.h"

/* Adds them to its inputs. A report or guides take the place of those that it had. A LEF replaces
 * the cells that it defines, so the edits of those cells are taken out of the history: the new file
 * may well be the one that they were written to. Returns how many such edits there were. */
int grl_project_add_files (GrlProject *self, const GrlInputs *files);

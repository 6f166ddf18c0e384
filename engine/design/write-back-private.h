/* A window while it is being compared with what was cut out. */
#pragma once

#include "design/write-back.h"
#include "model/design/edit.h"

typedef struct
{
  const GrlCutout *cutout;
  const GrlDesign *design;
  const GrlProblem *before, *after;
  GString *edit;
  GPtrArray *left_out;
} GrlWriteBack;

/* Pins and fixed metal, as edits of the design in which no cell has moved yet. */
void grl_write_back_metal (GrlWriteBack *self);

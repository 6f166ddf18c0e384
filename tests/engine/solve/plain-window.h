/* Windows in a technology that has only widths and spacings. Lengths are in nanometres. */
#pragma once

#include "support/tiny-design.h"

/* Wires, pads and spacings are 100, on a die of 4000 each way. */
typedef struct
{
  int n_layers;         /* 0: two */
  const char *m1_rules; /* in place of its spacing */
  const char *lef;      /* further statements; a VIA here replaces the usual ones */
  const char *layers;   /* as --layers */
  GrlBox box;           /* empty: the die */
  const char *edit;
  int size; /* of another die */
  const char *m2_rules;
} Setting;

/* `body` is the statements of a DEF. */
GrlDesign *read_design (Setting setting, const char *body);
GrlProblem *cut_window (Setting setting, const char *body);

/* The most that free space proves: "any-router", "these-tracks" or "nothing". */
const char *strength_of (const GrlProblem *problem);

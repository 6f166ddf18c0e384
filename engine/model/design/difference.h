/* Where two edits of one design differ, at the cost of the difference. */
#pragma once

#include "model/design/design.h"

typedef struct
{
  GArray *shapes; /* that one has and the other lacks; some that both have may be among them */
  GArray *nets;   /* sorted ints: those whose pins or wiring may differ */
} GrlDifference;

/* FALSE if they have not the same files, technology and rules, so that anything may differ. */
gboolean grl_design_find_difference (const GrlDesign *a, const GrlDesign *b, GrlDifference *found);
void grl_difference_clear (GrlDifference *self);

/* Sorted ints: the nets whose wiring differs between two edits of one design. */
GArray *grl_design_compare_wiring (const GrlDesign *design, const GrlDesign *other);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlDifference, grl_difference_clear)

/* The bans that are about one row's fingers alone and hold at every gate, for the placer to keep to
 * as it goes. All are matched at once, with a bit for each of their gates: it is set while the row
 * ends in that gate and those before it in its pattern. */
#pragma once

#include "cell/place/folding.h"

typedef struct
{
  guint64 firsts, lasts;
  guint64 empty, fingers[GRL_MAX_FINGERS]; /* the gates at which each may stand */
  guint64 after_break;                     /* those that follow a gate between different nets */
} GrlPatterns;

/* Those that find no room are left to the formula, as all other bans are. */
void grl_patterns_init (GrlPatterns *self, const GrlRow *row);

/* The bits after one more gate, with this finger or GRL_NONE. `rejoins` says that its left net is
 * the one at which the row left off. */
static inline guint64
grl_patterns_step (const GrlPatterns *self, guint64 matched, int finger, gboolean rejoins)
{
  return (matched << 1 | self->firsts) & (finger == GRL_NONE ? self->empty : self->fingers[finger])
         & ~(rejoins ? self->after_break : 0);
}

/* Improves a large routing piece by piece: a few neighbouring nets are searched exactly while the
 * others stay. It finds cheap routings long before a search of the whole does, and proves nothing.
 */
#pragma once

#include "solve/optimize/record.h"

typedef struct _GrlPolisher GrlPolisher;

GrlPolisher *grl_polisher_new (GrlRecord *record);
void grl_polisher_free (GrlPolisher *self);

/* Goes on for about so much work, and returns whether the routing got cheaper. */
gboolean grl_polisher_pursue (GrlPolisher *self, gint64 work);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlPolisher, grl_polisher_free)

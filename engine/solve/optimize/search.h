/* Branch and price. Where the trees of the relaxation clash, one branch keeps a net off a part and
 * the other clears the part's rivals away. Both only forbid, so prices stay positive. */
#pragma once

#include "solve/optimize/record.h"
#include "solve/optimize/relaxation.h"

typedef struct _GrlSearch GrlSearch;

/* Looks for cheaper routes of `nets`, a list, among the others of the record's routing. The
 * relaxation is the search's own until that is freed. */
GrlSearch *grl_search_new (GrlRecord *record, GrlRelaxation *relaxation, const GArray *nets);
void grl_search_free (GrlSearch *self);

/* Goes on for about so much work. Returns FALSE once nothing is left to try. If all nets are free,
 * it raises the record's bound as it goes. */
gboolean grl_search_pursue (GrlSearch *self, gint64 work);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlSearch, grl_search_free)

/* Negotiated-congestion routing: nets may clash at first, and are rerouted at rising prices until
 * none does. It finds most routings quickly, and proves nothing when it fails. */
#pragma once

#include "base/budget.h"
#include "solve/graph/layout.h"

/* One thread at a time. The same calls give the same layout in every run. */
typedef struct _GrlRouter GrlRouter;

/* A part that is used in spite of a clash; or a terminal that no path reaches. */
typedef struct
{
  GrlPart part;
  int net;
  int heat; /* how long it has been fought over */
} GrlTrouble;

static inline gboolean
grl_box_has_trouble (GrlBox window, const GArray *troubles)
{
  for (guint i = 0; i < troubles->len; i++)
    {
      GrlSite site = g_array_index (troubles, GrlTrouble, i).part.site;

      if (grl_box_holds (window, site.col, site.row))
        return TRUE;
    }
  return FALSE;
}

GrlRouter *grl_router_new (const GrlGraph *graph, guint32 seed);
void grl_router_free (GrlRouter *self);

/* Replaces the routes of the nets that `layout` has an entry for. Metal that hangs on no terminal
 * is dropped, and a net that is left in pieces loses its route. */
void grl_router_adopt (GrlRouter *self, const GPtrArray *layout);

/* The same, but the nets that the budget does not reach stay as they were. */
void grl_router_adopt_within (GrlRouter *self, const GPtrArray *layout, const GrlBudget *budget);

/* Goes on until the layout is legal, and then returns TRUE; or until so many rounds or so much work
 * are spent. A unit of work is about a tenth of a microsecond. */
gboolean grl_router_negotiate (GrlRouter *self, int max_rounds, gint64 max_work,
                               const GrlBudget *budget);

/* Whether every net has a route, and whether none of them clashes either. */
gboolean grl_router_is_complete (const GrlRouter *self);
gboolean grl_router_is_legal (GrlRouter *self);

/* The share of the nets that were routed without a clash at the end of the last round. */
double grl_router_get_progress (const GrlRouter *self);

/* Whether some net has no path at all, whatever the others do; and that net, or GRL_NONE. */
gboolean grl_router_is_stuck (const GrlRouter *self);
int grl_router_get_stuck_net (const GrlRouter *self);

gint64 grl_router_get_work (const GrlRouter *self);
const GPtrArray *grl_router_get_layout (const GrlRouter *self);

/* The layout with the fewest and mildest clashes so far. */
const GPtrArray *grl_router_get_best (const GrlRouter *self);

/* An array of GrlTrouble, hottest first. */
GArray *grl_router_list_trouble (GrlRouter *self);

/* Shortens the nets of a legal layout, keeping it legal. Unless `all`, nets that were adopted and
 * have not moved since keep their routes. */
void grl_router_tidy (GrlRouter *self, gboolean all, const GrlBudget *budget);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlRouter, grl_router_free)

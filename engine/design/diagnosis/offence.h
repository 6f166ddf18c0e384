/* A marker explained as it is: the shapes that offend, under the designer's names, and what was
 * measured against what is needed. It takes no search, so it can be shown at once. */
#pragma once

#include "explain/window/miss.h"
#include "model/design/design.h"
#include "model/design/marker.h"

typedef struct
{
  /* Of GrlMarker: what the design's own checker finds there, and a fix has to end. That is the
   * marker itself, unless it comes from a report or is gone already; then there may be none. */
  GArray *markers;

  /* In the design's coordinates, for grl_draw_miss; `plane` is 0 if there are no markers. Of its
   * parties only the boxes count. Those of an open are the two ends that are apart. */
  GrlMiss miss;
  gboolean is_open;
  gboolean is_settled;    /* it is there without any wire that a router has laid */
  gboolean has_stray_pin; /* a pin beside the tracks takes part, and is the second of `shapes` */
  GrlShape shapes[2];     /* of `miss.a` and `miss.b`, as grl_design_find_shapes gives them */
  char *names[2];         /* of those: "the VSS via at 1.2,3.4"; NULL if there are no markers */

  char *title; /* "“Metal spacing” on M2" */
  char *text;  /* one sentence */
} GrlOffence;

GrlOffence *grl_offence_new (const GrlDesign *design, const GrlMarker *marker);
GrlOffence *grl_offence_new_in_words (const char *title, const char *text); /* and no more */
void grl_offence_free (GrlOffence *self); /* drops one reference */

/* "the VSS via at 1.2,3.4". A long shape is named by its point that is nearest to `near`. */
char *grl_design_shape_phrase (const GrlDesign *design, const GrlShape *shape, GrlBox near);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlOffence, grl_offence_free)

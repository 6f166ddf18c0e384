/* A place in a design where something is wrong, found by us or read from a report. */
#pragma once

#include "model/tech/tech.h"

typedef struct
{
  GrlBox box;
  int plane;             /* 0 if unknown */
  char *rule;            /* "short", "open", a rule's name, or whatever the report says */
  GStrv nets;            /* sorted; what is on no net goes by grl_design_shape_name */
  double actual, needed; /* in microns or square microns; `needed` is 0 if there is no measure */
  char *note;            /* or NULL */
} GrlMarker;

/* An array that owns its markers' strings. */
GArray *grl_markers_new (void);

static inline GrlMarker *
grl_markers_at (const GArray *markers, guint i)
{
  return &g_array_index (markers, GrlMarker, i);
}

/* Copies the strings. `nets` ends with NULL, and may repeat a name. The result lasts until the
 * array next changes. */
GrlMarker *grl_markers_add (GArray *markers, const char *rule, int plane, GrlBox box,
                            const char *const *nets);
void grl_markers_add_copy (GArray *markers, const GrlMarker *marker);

/* Makes one of the markers that touch and agree in rule, layer and nets, and sorts them by layer,
 * rule and place. */
void grl_markers_tidy (GArray *markers);

/* "SPACING on metal1: a and b (0.035 µm, needs 0.065)". */
char *grl_marker_describe (const GrlMarker *self, const GrlTech *tech);

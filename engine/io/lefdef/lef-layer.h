/* A LEF layer while it is being read. */
#pragma once

#include "io/lefdef/reader.h"

typedef struct
{
  const char *name;
  int width, length;
} GrlCutClass;

typedef struct
{
  const char *name;
  gboolean is_routing, is_cut, has_direction;
  GrlTechLayer layer;
  GrlLayerRules rules;
  GrlLayerRules rules_below; /* of a routing layer: it may add to those of the cut below it */
  GArray *classes;
  GPtrArray *unmodelled;
  int edge_pitch; /* FIRSTLASTPITCH, or 0 */
} GrlLefLayer;

/* Takes one statement. `prefix` is how the file spells the rule's name before its keyword. */
void grl_read_lef_rule (GrlReader *self, GrlLefLayer *layer, const char *prefix);
void grl_read_lef_property (GrlReader *self, GrlLefLayer *layer);

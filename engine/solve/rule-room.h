/* The room that a clip's rules leave, for a cut to count: sites on which no run can end legally,
 * vias that are banned, and groups of vias of which only one can stand. */
#pragma once

#include "solve/graph/graph.h"

typedef struct
{
  guint8 *is_dead; /* by vertex: no routing has metal there */

  /* By vertex, for the via up from it: its group, or GRL_NONE if it is banned or there is none. */
  int *groups;
  int n_groups;
} GrlRuleRoom;

/* Only a small clip with small vias has one. For any other graph its tables are NULL. */
gboolean grl_rule_room_is_for (const GrlGraph *graph);
GrlRuleRoom grl_rule_room_of (const GrlGraph *graph, const guint8 *passable);
void grl_rule_room_clear (GrlRuleRoom *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlRuleRoom, grl_rule_room_clear)

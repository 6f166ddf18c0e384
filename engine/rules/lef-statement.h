/* One statement of a LEF file, as its reader hands it to a rule. A word that is not what a rule
 * takes it for is an error of the file, unless another rule can read the statement. */
#pragma once

#include "model/tech/lef-rule.h"
#include "model/tech/tech.h"

typedef enum
{
  GRL_LEF_DISTANCE,  /* in whole units, and not negative */
  GRL_LEF_THRESHOLD, /* in whole units, for lengths to exceed */
  GRL_LEF_AREA,      /* in whole square units */
  GRL_LEF_COUNT
} GrlLefNumber;

struct _GrlLefStatement
{
  GrlRuleId rule;
  GrlLayerRules *rules; /* of the layer so far */

  gboolean (*is) (const GrlLefStatement *self, const char *keyword);
  gboolean (*is_number) (const GrlLefStatement *self);
  gboolean (*skip) (GrlLefStatement *self); /* FALSE if no word is left */
  void (*expect) (GrlLefStatement *self, const char *keyword);
  gint64 (*number) (GrlLefStatement *self, GrlLefNumber kind);

  /* Takes the name of one of the layer's cut classes, and gives its shorter and longer side. */
  gboolean (*cut_class) (GrlLefStatement *self, int *width, int *length);

  gboolean stands_above; /* if `in_metal`: that layer lies above the cuts */
  const GrlTech *tech;   /* if `in_library`: the technology so far, and the layer of `rules` */
  int layer;
};

static inline gboolean
grl_lef_has_ended (const GrlLefStatement *self)
{
  return self->is (self, ";");
}

static inline gboolean
grl_lef_accept (GrlLefStatement *self, const char *keyword)
{
  return self->is (self, keyword) && self->skip (self);
}

static inline int
grl_lef_distance (GrlLefStatement *self)
{
  return (int) self->number (self, GRL_LEF_DISTANCE);
}

static inline int
grl_lef_distance_after (GrlLefStatement *self, const char *keyword)
{
  self->expect (self, keyword);
  return grl_lef_distance (self);
}

static inline int
grl_lef_threshold (GrlLefStatement *self)
{
  return (int) self->number (self, GRL_LEF_THRESHOLD);
}

static inline gint64
grl_lef_area (GrlLefStatement *self)
{
  return self->number (self, GRL_LEF_AREA);
}

static inline int
grl_lef_count (GrlLefStatement *self)
{
  return (int) self->number (self, GRL_LEF_COUNT);
}

/* Keeps the VALUES of the rule's row, if the statement has ended and there is room. */
static inline gboolean
grl_lef_keep (GrlLefStatement *self, gconstpointer values)
{
  return grl_lef_has_ended (self) && grl_layer_rules_add (self->rules, self->rule, values);
}

/* The same for a released list of GrlLayerRules. */
#define GRL_LEF_KEEP_IN(self, list, values)                                                        \
  (grl_lef_has_ended (self) && (self)->rules->n_##list < GRL_MAX_VARIANTS                          \
   && ((self)->rules->list[(self)->rules->n_##list++] = (values), TRUE))

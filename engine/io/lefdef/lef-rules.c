/* LEF: statements about rules, plain or in LEF58 properties. The rule table reads them. */
#include "io/lefdef/lef-layer.h"

#include "rules/lef-statement.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* One rule's try at a statement, with a reader of its own. */
typedef struct
{
  GrlLefStatement statement;
  GrlReader reader;
  const GArray *classes; /* or NULL */
} Attempt;

static GrlReader *
reader_of (const GrlLefStatement *statement)
{
  return &((Attempt *) statement)->reader;
}

static gboolean
is (const GrlLefStatement *statement, const char *keyword)
{
  return grl_reader_is (reader_of (statement), keyword);
}

static gboolean
is_number (const GrlLefStatement *statement)
{
  return grl_reader_is_number (reader_of (statement));
}

static gboolean
skip (GrlLefStatement *statement)
{
  if (reader_of (statement)->at_end || grl_lef_has_ended (statement))
    return FALSE;
  grl_reader_next (reader_of (statement));
  return TRUE;
}

static void
expect (GrlLefStatement *statement, const char *keyword)
{
  grl_reader_expect (reader_of (statement), keyword);
}

static gint64
take_area (GrlReader *self)
{
  double area = grl_reader_number (self) * self->scale * self->scale;

  return (gint64) round (CLAMP (area, 0, (double) G_MAXINT * GRL_MAX_COORDINATE));
}

static gint64
take_number (GrlLefStatement *statement, GrlLefNumber kind)
{
  GrlReader *self = reader_of (statement);

  return kind == GRL_LEF_DISTANCE    ? grl_reader_distance (self)
         : kind == GRL_LEF_THRESHOLD ? grl_reader_coordinate (self)
         : kind == GRL_LEF_AREA      ? take_area (self)
                                     : grl_reader_count (self);
}

static gboolean
take_cut_class (GrlLefStatement *statement, int *width, int *length)
{
  const GArray *classes = ((Attempt *) statement)->classes;

  for (guint i = 0; classes != NULL && i < classes->len; i++)
    {
      const GrlCutClass *class = &g_array_index (classes, GrlCutClass, i);

      if (grl_lef_accept (statement, class->name))
        {
          *width = MIN (class->width, class->length);
          *length = MAX (class->width, class->length);
          return TRUE;
        }
    }
  return FALSE;
}

/* The rest of a statement, which the reader stands before, and whom it is for. */
typedef struct
{
  const char *keyword;
  GrlRuleMask rules;
  gboolean in_library;
  GrlLayerRules *layer;
  const GArray *classes;
  gboolean in_metal, stands_above;
  int number; /* of the layer, in the library */
} Offer;

/* Keeps the first error in `error`. */
static gboolean
try_syntax (const GrlReader *self, const Offer *offer, GrlRuleId id, const GrlLefSyntax *syntax,
            GError **error)
{
  g_autoptr (GString) word = g_string_new (self->word->str);
  Attempt attempt = {
    { id, offer->layer, is, is_number, skip, expect, take_number, take_cut_class,
      offer->stands_above, self->tech, offer->number },
    *self,
    offer->classes,
  };
  gboolean kept;

  attempt.reader.word = word;
  kept = syntax->read (&attempt.statement) && grl_lef_has_ended (&attempt.statement);
  if (*error == NULL)
    *error = g_steal_pointer (&attempt.reader.error);
  g_clear_error (&attempt.reader.error);
  return kept;
}

/* Returns whether a rule has kept all of it. The reader stays where it is, unless it fails. */
static gboolean
offer_to_rules (GrlReader *self, Offer offer)
{
  g_autoptr (GError) error = NULL;

  for (GrlRuleId id; self->error == NULL && grl_rules_take (&offer.rules, &id);)
    for (int i = 0; i < GRL_MAX_KEYWORDS; i++)
      {
        const GrlLefSyntax *syntax = &grl_lef_rule_get (id)->syntax[i];

        if (syntax->keyword != NULL && syntax->in_library == offer.in_library
            && syntax->in_metal == offer.in_metal
            && g_ascii_strcasecmp (syntax->keyword, offer.keyword) == 0
            && try_syntax (self, &offer, id, syntax, &error))
          return TRUE;
      }
  if (error != NULL)
    {
      self->error = g_steal_pointer (&error);
      grl_reader_next (self);
    }
  return FALSE;
}

static void
read_cut_class (GrlReader *self, GrlLefLayer *layer)
{
  GrlCutClass class = { .name = grl_reader_name (self) };

  grl_reader_expect (self, "WIDTH");
  class.width = class.length = grl_reader_distance (self);
  if (grl_reader_accept (self, "LENGTH"))
    class.length = grl_reader_distance (self);
  if (grl_reader_accept (self, "CUTS"))
    grl_reader_count (self);
  g_array_append_val (layer->classes, class);
}

/* It only lays tracks where no DEF does: wires are not held to it. */
static void
read_pitch (GrlReader *self, GrlLefLayer *layer)
{
  while (grl_reader_is_number (self))
    grl_reader_next (self);
  if (grl_reader_accept (self, "FIRSTLASTPITCH"))
    layer->edge_pitch = grl_reader_distance (self);
}

/* A statement in a routing layer may be about the cuts on both sides of it. */
static gboolean
offer_to_cuts (GrlReader *self, GrlLefLayer *layer, const char *keyword)
{
  Offer offer = { keyword, grl_rules_with (GRL_TRAIT_OF_CUTS), FALSE, &layer->rules,
                  .in_metal = TRUE };
  gboolean kept = offer_to_rules (self, offer);

  offer.layer = &layer->rules_below;
  offer.stands_above = TRUE;
  return offer_to_rules (self, offer) && kept;
}

void
grl_read_lef_rule (GrlReader *self, GrlLefLayer *layer, const char *prefix)
{
  g_autofree char *keyword = g_ascii_strup (self->word->str, -1);
  GrlRuleMask rules = grl_rules_with (layer->is_cut ? GRL_TRAIT_OF_CUTS : GRL_TRAIT_OF_METAL);
  gboolean kept = FALSE;

  grl_reader_next (self);
  if (strcmp (keyword, "CUTCLASS") == 0)
    {
      read_cut_class (self, layer);
      kept = grl_reader_is (self, ";");
    }
  else if (strcmp (keyword, "BACKSIDE") == 0)
    kept = layer->layer.backside = TRUE;
  else if (strcmp (keyword, "PITCH") == 0)
    {
      read_pitch (self, layer);
      kept = grl_reader_is (self, ";");
    }
  else
    kept = offer_to_rules (self, (Offer){ keyword, rules, FALSE, &layer->rules, layer->classes })
           || (layer->is_routing && offer_to_cuts (self, layer, keyword));
  if (!kept)
    g_ptr_array_add (layer->unmodelled, g_strconcat (prefix, keyword, NULL));
  grl_reader_skip_statement (self);
}

static gboolean
is_library_keyword (const GrlReader *self)
{
  for (GrlRuleId id = GRL_FIRST_LEF_RULE; id < GRL_N_RULES; id++)
    for (int i = 0; i < GRL_MAX_KEYWORDS; i++)
      if (grl_lef_rule_get (id)->syntax[i].in_library
          && grl_reader_is (self, grl_lef_rule_get (id)->syntax[i].keyword))
        return TRUE;
  return FALSE;
}

/* Layers that are still to come start from what is said here. */
gboolean
grl_read_lef_library_rule (GrlReader *self)
{
  GrlRuleMask all = grl_rules_with (GRL_TRAIT_OF_METAL) | grl_rules_with (GRL_TRAIT_OF_CUTS);
  g_autofree char *keyword = NULL;
  gboolean kept = TRUE;

  if (!is_library_keyword (self))
    return FALSE;
  keyword = g_ascii_strup (self->word->str, -1);
  grl_reader_next (self);
  for (int layer = 1; layer <= GRL_MAX_LAYERS; layer++)
    kept &= offer_to_rules (
        self, (Offer){ keyword, all, TRUE, &self->tech->rules.layers[layer], .number = layer });
  if (!kept)
    grl_reader_unmodelled (self, keyword, NULL);
  grl_reader_skip_statement (self);
  return TRUE;
}

/* From before LEF 5.7. It mostly repeats what the layers say. */
void
grl_read_lef_same_net_spacing (GrlReader *self)
{
  while (grl_reader_until (self, "END"))
    {
      int plane, other;
      gboolean kept;

      grl_reader_expect (self, "SAMENET");
      plane = grl_reader_plane (self, FALSE);
      other = grl_reader_plane (self, FALSE);
      if (plane > 0 && plane == other)
        kept = offer_to_rules (self, (Offer){ "SAMENET", grl_rules_of_plane (plane), FALSE,
                                              &self->tech->rules.layers[GRL_PLANE_LAYER (plane)] });
      else
        kept = grl_reader_distance (self) == 0 || plane == 0;
      if (!kept)
        grl_reader_unmodelled (self, "SAMENET", grl_tech_plane_name (self->tech, plane));
      grl_reader_skip_statement (self);
    }
  grl_reader_expect (self, "SPACING");
}

/* They name layers and vias, and so are read after those. */
static void
read_library_properties (GrlReader *self)
{
  for (guint i = 0; i + 1 < self->library_properties->len && self->error == NULL; i += 2)
    {
      const char *name = self->library_properties->pdata[i];
      g_autoptr (GString) word = g_string_new (NULL);
      GrlReader inner = *self;

      inner.word = word;
      inner.scale = self->tech->rules.units;
      grl_reader_open (&inner, self->file, self->library_properties->pdata[i + 1], 0);
      while (!inner.at_end)
        if (!grl_reader_accept (&inner, ";") && !grl_read_lef_library_rule (&inner))
          {
            grl_reader_unmodelled (self, name, NULL);
            grl_reader_skip_statement (&inner);
          }
      if (inner.error != NULL)
        grl_reader_unmodelled (self, name, NULL);
      g_clear_error (&inner.error);
    }
}

/* Non-default rules stand in LEF and DEF files alike, so they are announced once all are read. */
void
grl_reader_finish_rules (GrlReader *self)
{
  g_autoptr (GString) word = g_string_new (NULL);
  GrlReader inner = *self;

  inner.word = word;
  grl_reader_open (&inner, self->file, self->design->rules->len > 0 ? "NONDEFAULTRULE ;" : "", 0);
  grl_read_lef_library_rule (&inner);
  g_assert (inner.error == self->error);
  read_library_properties (self);
  for (int layer = self->tech->n_layers + 1; layer <= GRL_MAX_LAYERS; layer++)
    self->tech->rules.layers[layer] = (GrlLayerRules){ 0 };
}

gboolean
grl_reader_note_family (GrlReader *self)
{
  const char *family =
      grl_reader_is_any (self, "ANTENNA* LEF58_ANTENNA* LEF57_ANTENNA*") ? _ ("ANTENNA rules")
      : grl_reader_is_any (self, "ACCURRENTDENSITY DCCURRENTDENSITY") ? _ ("CURRENTDENSITY rules")
      : grl_reader_is_any (self, "MINIMUMDENSITY MAXIMUMDENSITY DENSITYCHECK* FILLACTIVESPACING")
          ? _ ("DENSITY rules")
          : NULL;

  if (family != NULL)
    grl_reader_unmodelled (self, family, NULL);
  return family != NULL;
}

void
grl_read_lef_cell_property (GrlReader *self)
{
  while (grl_reader_until (self, ";"))
    {
      if (grl_reader_is_any (self, "LEF58_* LEF57_*") && !grl_reader_is (self, "LEF58_CLASS")
          && !grl_reader_note_family (self))
        grl_reader_unmodelled (self, self->word->str, NULL);
      grl_reader_next (self);
      if (!grl_reader_is (self, ";"))
        grl_reader_next (self);
    }
}

/* A LEF58 property holds statements in quotes. One that we cannot follow is not modelled. */
void
grl_read_lef_property (GrlReader *self, GrlLefLayer *layer)
{
  while (grl_reader_until (self, ";"))
    {
      gboolean holds_rules = grl_reader_is_any (self, "LEF58_* LEF57_*")
                             && !grl_reader_is (self, "LEF58_TYPE")
                             && !grl_reader_note_family (self);
      const char *name = grl_reader_name (self);
      g_autofree char *prefix = g_strndup (name, strlen ("LEF58_"));
      g_autoptr (GString) word = g_string_new (NULL);
      GrlReader inner = *self;

      inner.word = word;
      grl_reader_open (&inner, self->file, self->word->str, self->line);
      while (holds_rules && !inner.at_end)
        if (!grl_reader_accept (&inner, ";"))
          grl_read_lef_rule (&inner, layer, prefix);
      if (inner.error != self->error)
        {
          g_ptr_array_add (layer->unmodelled, g_strdup (name));
          g_error_free (inner.error);
        }
      grl_reader_next (self);
    }
}

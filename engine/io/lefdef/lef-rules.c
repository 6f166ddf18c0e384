/* LEF: the rules of a layer, plain or in LEF58 properties.
 *
 * Each rule's reader takes the words that it knows, and returns whether it has kept the rule. One
 * that has conditions beyond those is listed as not modelled: to apply it without them would forbid
 * what is legal. */
#include "io/lefdef/lef-layer.h"

#include <math.h>

/* Keeps a variant of a rule, if its statement has ended and there is room. */
#define KEEP(self, rules, list, rule)                                                              \
  (grl_reader_is (self, ";") && (rules)->n_##list < GRL_MAX_VARIANTS                               \
   && ((rules)->list[(rules)->n_##list++] = (rule), TRUE))

static int
distance_after (GrlReader *self, const char *keyword)
{
  grl_reader_expect (self, keyword);
  return grl_reader_distance (self);
}

static gboolean
read_end_of_line (GrlReader *self, GrlLayerRules *rules, int space)
{
  GrlEndRule rule = { .space = space, .width = grl_reader_distance (self) };

  if (!grl_reader_accept (self, "WITHIN"))
    return FALSE;
  rule.within = grl_reader_distance (self);
  if (grl_reader_accept (self, "ENDTOEND"))
    rule.end_to_end = grl_reader_distance (self);
  if (grl_reader_accept (self, "PARALLELEDGE") && grl_reader_is_number (self))
    {
      rule.parallel_space = grl_reader_distance (self);
      rule.parallel_within = distance_after (self, "WITHIN");
      rule.two_edges = grl_reader_accept (self, "TWOEDGES");
    }
  return KEEP (self, rules, ends, rule);
}

static gboolean
read_spacing (GrlReader *self, GrlLefLayer *layer)
{
  GrlLayerRules *rules = &layer->rules;
  int space = grl_reader_distance (self);
  int *kept = layer->is_cut ? &rules->cut_spacing : &rules->spacing;

  if (grl_reader_accept (self, "ENDOFLINE"))
    return read_end_of_line (self, rules, space);
  if (grl_reader_accept (self, "RANGE"))
    {
      GrlRangeRule rule = { .space = space, .min_width = grl_reader_distance (self) };

      rule.max_width = grl_reader_threshold (self);
      return KEEP (self, rules, ranges, rule);
    }
  if (layer->is_cut && grl_reader_accept (self, "CENTERTOCENTER"))
    kept = &rules->cut_pitch;
  else if (layer->is_cut && grl_reader_accept (self, "SAMENET"))
    kept = &rules->same_net_cut_spacing;
  if (grl_reader_is (self, ";"))
    *kept = MAX (*kept, space);
  return TRUE;
}

/* A table of cut classes is modelled as far as its DEFAULT. */
static gboolean
read_cut_table (GrlReader *self, GrlLayerRules *rules)
{
  gboolean all_default = TRUE;
  int space = grl_reader_distance (self);

  if (!grl_reader_accept (self, "CUTCLASS"))
    return FALSE;
  while (!self->at_end && !grl_reader_is (self, ";"))
    if (grl_reader_is_number (self))
      {
        int entry = grl_reader_distance (self);

        space = MIN (space, entry);
        all_default = FALSE;
      }
    else
      grl_reader_next (self);
  rules->cut_spacing = MAX (rules->cut_spacing, space);
  return all_default;
}

static gboolean
read_spacing_table (GrlReader *self, GrlLefLayer *layer)
{
  GrlSpacingTable table = { .two_widths = grl_reader_accept (self, "TWOWIDTHS") };

  if (layer->is_cut)
    return grl_reader_accept (self, "DEFAULT") && read_cut_table (self, &layer->rules);
  if (layer->rules.table.n_rows > 0
      || (!table.two_widths && !grl_reader_accept (self, "PARALLELRUNLENGTH")))
    return FALSE;
  while (grl_reader_is_number (self) && table.n_cols < GRL_MAX_TABLE)
    table.length[table.n_cols++] = grl_reader_threshold (self);
  for (; table.n_rows < GRL_MAX_TABLE && grl_reader_accept (self, "WIDTH"); table.n_rows++)
    {
      table.width[table.n_rows] = grl_reader_threshold (self);
      if (table.two_widths)
        table.length[table.n_rows] =
            grl_reader_accept (self, "PRL") ? grl_reader_threshold (self) : -GRL_MAX_COORDINATE;
      for (int col = 0; col < GRL_MAX_TABLE && grl_reader_is_number (self); col++)
        table.space[table.n_rows][col] = grl_reader_distance (self);
    }
  if (table.two_widths)
    table.n_cols = table.n_rows;
  if (!grl_reader_is (self, ";") || table.n_rows == 0 || table.n_cols == 0)
    return FALSE;
  layer->rules.table = table;
  return TRUE;
}

static gboolean
read_keepout (GrlReader *self, GrlLefLayer *layer)
{
  GrlKeepoutRule rule = { .width = grl_reader_distance (self) };

  if (!grl_reader_accept (self, "EXTENSION"))
    return FALSE;
  rule.behind = grl_reader_distance (self);
  rule.aside = grl_reader_distance (self);
  rule.ahead = grl_reader_distance (self);
  rule.corners_only = grl_reader_accept (self, "CORNERONLY");
  return KEEP (self, &layer->rules, keepouts, rule);
}

static gboolean
read_corner_spacing (GrlReader *self, GrlLefLayer *layer)
{
  GrlCornerRule rule = { 0 };

  if (!grl_reader_accept (self, "CONVEXCORNER"))
    return FALSE;
  if (grl_reader_accept (self, "CORNERONLY"))
    rule.within = grl_reader_distance (self);
  while (layer->rules.n_corners < GRL_MAX_VARIANTS && grl_reader_accept (self, "WIDTH"))
    {
      rule.width = grl_reader_threshold (self);
      rule.space = distance_after (self, "SPACING");
      layer->rules.corners[layer->rules.n_corners++] = rule;
    }
  return TRUE;
}

static gboolean
read_min_step (GrlReader *self, GrlLefLayer *layer)
{
  GrlStepRule rule = { .length = grl_reader_distance (self), .max_edges = 1 };

  if (grl_reader_accept (self, "INSIDECORNER"))
    rule.kind = GRL_STEP_INSIDE_CORNER;
  else if (grl_reader_accept (self, "STEP"))
    rule = (GrlStepRule){ rule.length, GRL_STEP_STEP };
  else
    grl_reader_accept (self, "OUTSIDECORNER");
  if (grl_reader_accept (self, "LENGTHSUM"))
    rule.length_sum = grl_reader_threshold (self);
  if (grl_reader_accept (self, "MAXEDGES"))
    rule = (GrlStepRule){ rule.length, GRL_STEP_ANY, grl_reader_count (self) };
  return KEEP (self, &layer->rules, steps, rule);
}

static gboolean
read_cut_class (GrlReader *self, GrlLefLayer *layer)
{
  GrlCutClass class = { .name = grl_reader_name (self) };

  class.width = class.length = distance_after (self, "WIDTH");
  if (grl_reader_accept (self, "LENGTH"))
    class.length = grl_reader_distance (self);
  if (grl_reader_accept (self, "CUTS"))
    grl_reader_count (self);
  g_array_append_val (layer->classes, class);
  return TRUE;
}

static gboolean
read_class_of_enclosure (GrlReader *self, const GrlLefLayer *layer, GrlEnclosureRule *rule)
{
  for (guint i = 0; i < layer->classes->len; i++)
    {
      const GrlCutClass *class = &g_array_index (layer->classes, GrlCutClass, i);

      if (grl_reader_accept (self, class->name))
        {
          rule->cut_width = MIN (class->width, class->length);
          rule->cut_length = MAX (class->width, class->length);
          return TRUE;
        }
    }
  return FALSE;
}

static gboolean
read_enclosure (GrlReader *self, GrlLefLayer *layer)
{
  GrlEnclosureRule rule = { 0 };
  gboolean at_ends, whole;

  if (grl_reader_accept (self, "CUTCLASS") && !read_class_of_enclosure (self, layer, &rule))
    return FALSE;
  rule.below = !grl_reader_accept (self, "ABOVE");
  rule.above = !grl_reader_accept (self, "BELOW");
  at_ends = grl_reader_accept (self, "EOL");
  if (at_ends)
    rule.end_width = grl_reader_distance (self);
  grl_reader_accept (self, "END");
  if (!grl_reader_is_number (self))
    return FALSE;
  rule.overhang = grl_reader_distance (self);
  grl_reader_accept (self, "SIDE");
  rule.other_overhang = grl_reader_distance (self);
  if (grl_reader_accept (self, "WIDTH"))
    rule.min_width = grl_reader_distance (self);
  if (at_ends && rule.end_width == 0)
    return TRUE; /* no line end is narrower than 0 */

  whole = !at_ends || rule.other_overhang == 0;
  if (at_ends)
    rule.other_overhang = 0;
  return KEEP (self, &layer->rules, enclosures, rule) && whole;
}

static gboolean
read_area (GrlReader *self, GrlLefLayer *layer)
{
  double area = grl_reader_number (self) * self->scale * self->scale;

  if (grl_reader_is (self, ";"))
    layer->rules.area =
        (gint64) ceil (CLAMP (area, 0, (double) G_MAXINT * GRL_MAX_COORDINATE) - 1e-3);
  return TRUE;
}

static gboolean
read_min_size (GrlReader *self, GrlLefLayer *layer)
{
  int one = grl_reader_distance (self), other = grl_reader_distance (self);

  layer->rules.min_size_width = MIN (one, other);
  layer->rules.min_size_length = MAX (one, other);
  return layer->rules.area > 0;
}

/* It only lays tracks where no DEF does: wires are not held to it. */
static gboolean
read_pitch (GrlReader *self, GrlLefLayer *layer)
{
  while (grl_reader_is_number (self))
    grl_reader_next (self);
  if (grl_reader_accept (self, "FIRSTLASTPITCH"))
    layer->edge_pitch = grl_reader_distance (self);
  return FALSE;
}

static const struct
{
  const char *keyword;
  gboolean (*read) (GrlReader *self, GrlLefLayer *layer);
} rule_readers[] = {
  { "SPACING", read_spacing },     { "SPACINGTABLE", read_spacing_table },
  { "EOLKEEPOUT", read_keepout },  { "CORNERSPACING", read_corner_spacing },
  { "MINSTEP", read_min_step },    { "CUTCLASS", read_cut_class },
  { "ENCLOSURE", read_enclosure }, { "AREA", read_area },
  { "MINSIZE", read_min_size },    { "PITCH", read_pitch },
};

void
grl_read_lef_rule (GrlReader *self, GrlLefLayer *layer, const char *prefix)
{
  g_autofree char *keyword = g_ascii_strup (self->word->str, -1);
  gboolean kept = FALSE;

  grl_reader_next (self);
  for (guint i = 0; i < G_N_ELEMENTS (rule_readers); i++)
    if (strcmp (keyword, rule_readers[i].keyword) == 0)
      kept = rule_readers[i].read (self, layer);
  if (strcmp (keyword, "MINWIDTH") == 0)
    {
      int width = grl_reader_distance (self);

      kept = grl_reader_is (self, ";");
      layer->rules.min_width = kept ? width : layer->rules.min_width;
    }
  else if (strcmp (keyword, "RECTONLY") == 0)
    kept = layer->rules.rect_only = TRUE;
  else if (strcmp (keyword, "RIGHTWAYONGRIDONLY") == 0)
    kept = layer->rules.right_way_only = TRUE;

  if (!kept || !grl_reader_is (self, ";"))
    g_ptr_array_add (layer->unmodelled, g_strconcat (prefix, keyword, NULL));
  grl_reader_skip_statement (self);
}

/* A LEF58 property holds statements in quotes. One that we cannot follow is not modelled. */
void
grl_read_lef_property (GrlReader *self, GrlLefLayer *layer)
{
  while (grl_reader_until (self, ";"))
    {
      gboolean holds_rules = grl_reader_is_any (self, "LEF58_* LEF57_*")
                             && !grl_reader_is_any (self, "LEF58_TYPE LEF58_ANTENNA*");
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

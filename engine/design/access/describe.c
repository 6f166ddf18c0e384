#include "design/access/describe.h"

#include "model/tech/lef-rule.h"

#include <glib/gi18n-lib.h>

/* clang-format off */
static const struct
{
  const char *name, *sentence;
} causes[] = {
  [GRL_PIN_FINE] = { NULL, NULL },
  [GRL_PIN_NO_METAL] = { "no-metal", N_("It has no shape on a routing layer.") },
  [GRL_PIN_COVERED] = { "covered", N_("It is covered: metal above it leaves no room for a via and its wire.") },
  [GRL_PIN_OFF_TRACK] = { "off-track", N_("It is off the tracks: no via on a track of the layer above fits on it.") },
  [GRL_PIN_TOO_SMALL] = { "too-small", N_("It is too small for the via, whose pad sticks out and breaks a rule.") },
  [GRL_PIN_CROWDED] = { "crowded", N_("It is crowded: every via on it comes too near other metal.") },
  [GRL_PIN_EXCLUDED] = { "excluded", N_("It cannot be reached together with the other pins of the conflict.") },
  [GRL_PIN_OUTSIDE_LAYERS] = { "outside-layers", N_("The router’s layers end too low to reach it.") },
  [GRL_PIN_SHORTED] = { "shorted" },
  [GRL_PIN_NO_VIA] = { "no-via" },
  [GRL_PIN_WRONG_WIDTH] = { "wrong-width" },
  [GRL_PIN_OFF_GRID] = { "off-grid" },
  [GRL_PIN_UNDECIDED] = { "undecided" },
};
/* clang-format on */

const char *
grl_pin_cause_name (GrlPinCause cause)
{
  return causes[cause].name;
}

const char *
grl_candidate_rule_name (const GrlCandidate *self)
{
  return self->rule == GRL_NO_RULE ? "short" : grl_rule_get (self->rule)->name;
}

char *
grl_candidate_describe (const GrlCandidate *self, const GrlCellAccess *cell)
{
  const GrlTech *tech = cell->library->tech;
  const char *via = grl_tech_via (tech, self->via)->name;
  g_autofree char *shape = grl_box_to_microns (grl_macro_file_box (cell->macro, self->shape), tech);
  GString *text;

  if (self->legal)
    return g_strdup_printf (
        self->on_track ? _ ("legal with %s") : _ ("legal with %s, off the tracks"), via);
  text = g_string_new (NULL);
  if (self->culprit != NULL)
    /* Translators: a rule, a layer, a pin or obstruction, and its corners. */
    g_string_printf (text, _ ("%s on %s against %s at %s"), grl_candidate_rule_name (self),
                     grl_tech_plane_name (tech, self->plane), self->culprit, shape);
  else
    /* Translators: a rule, a layer, and the corners of a shape. */
    g_string_printf (text, _ ("%s on %s at %s"), grl_candidate_rule_name (self),
                     grl_tech_plane_name (tech, self->plane), shape);
  if (self->missing > 0)
    g_string_append_printf (g_string_append (text, "; "),
                            grl_rule_has (self->rule, GRL_TRAIT_SQUARE_MICRONS)
                                ? _ ("%s µm² missing")
                                : _ ("%s µm missing"),
                            grl_number (self->missing).text);
  return g_string_free (text, FALSE);
}

char *
grl_pin_access_describe (const GrlPinAccess *self)
{
  GString *text;

  if (self->finding != NULL)
    return g_strjoin (" ", self->finding, self->remark, NULL);
  text = g_string_new (NULL);
  g_string_printf (text,
                   g_dngettext (GETTEXT_PACKAGE, "%d of %u access point is legal.",
                                "%d of %u access points are legal.", self->candidates->len),
                   self->n_legal, self->candidates->len);
  if (self->cause != GRL_PIN_FINE)
    g_string_append_printf (text, " %s", _ (causes[self->cause].sentence));
  else if (self->reachable && self->n_legal == 0)
    g_string_append_printf (text, " %s", _ ("A wire reaches it all the same."));
  return g_string_free (text, FALSE);
}

const char *
grl_access_title (const GrlAccess *self)
{
  if (self->verdict == GRL_VERDICT_ROUTABLE)
    return self->off_grid ? _ ("accessible, but only with line ends off the grid")
                          : _ ("accessible");
  return self->verdict == GRL_VERDICT_UNROUTABLE ? _ ("not accessible") : _ ("undecided");
}

GrlNumberText
grl_access_score (const GrlAccess *self)
{
  GrlNumberText score;

  g_ascii_formatd (score.text, sizeof score.text, "%.2f", self->score);
  return score;
}

char *
grl_placement_describe (const GrlCellPlacement *self, const GrlCellAccess *cell)
{
  const GrlCellPlacement *last = grl_cell_placement (cell, cell->placements->len - 1);
  GString *text = g_string_new (grl_orient_name (self->orient));

  if (last->site > 0)
    g_string_append_printf (g_string_append (text, ", "), _ ("site %d"), self->site);
  if (last->row > 0)
    g_string_append_printf (g_string_append (text, ", "), _ ("row %d"), self->row);
  return g_string_free (text, FALSE);
}

char *
grl_cell_pair_describe (const GrlCellPair *self)
{
  g_autofree char *left = grl_placement_describe (&self->left_at, self->left);
  GString *text = g_string_new (NULL);

  g_string_printf (text, "%s (%s) | %s (%s): ", self->left->macro->name, left,
                   self->right->macro->name, grl_orient_name (self->right_at.orient));
  if (self->verdict == GRL_VERDICT_UNKNOWN)
    return g_string_free (g_string_append (text, _ ("undecided")), FALSE);
  if (self->conflict != NULL)
    g_string_append_printf (text, "%s ", self->conflict);
  if (self->gap == 0)
    g_string_append (text, _ ("No small gap fixes it."));
  else
    g_string_append_printf (text,
                            g_dngettext (GETTEXT_PACKAGE, "A gap of %d site (%s µm) fixes it.",
                                         "A gap of %d sites (%s µm) fixes it.", self->gap),
                            self->gap,
                            grl_tech_length (self->left->library->tech, self->length).text);
  return g_string_free (text, FALSE);
}

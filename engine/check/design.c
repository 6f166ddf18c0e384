#include "check/design-power.h"

#include "base/ints.h"
#include "check/lef/drc.h"
#include "check/lef/pieces.h"
#include "check/region.h"
#include "check/tiles.h"
#include "model/design/edit.h"
#include "model/design/names.h"

#include <glib/gi18n-lib.h>

#define NETS_PER_PIECE 256

typedef struct
{
  const GrlDesign *design;
  const GrlTechRules *tech_rules;
  gboolean with_power;
} Check;

static const GrlMacroPin *
cell_pin_of (const GrlDesign *design, const GrlShape *shape)
{
  if (shape->kind != GRL_SHAPE_PIN || shape->owner == GRL_NONE)
    return NULL;
  return grl_macro_pin (grl_design_component (design, shape->owner)->macro, shape->item);
}

/* A supply pin that the DEF does not connect is no net of its own. It may be meant for any special
 * net, or for any other supply pin, unless one is power and the other ground. */
static gboolean
may_be_meant_for (const GrlDesign *design, const GrlShape *shape, const GrlShape *other)
{
  const GrlMacroPin *pin = cell_pin_of (design, shape), *other_pin = cell_pin_of (design, other);

  if (pin == NULL || shape->net == GRL_NONE || grl_design_net (design, shape->net)->regular
      || grl_design_net (design, shape->net)->special)
    return FALSE;
  if (other_pin != NULL && other_pin->supply)
    return pin->supply && pin->ground == other_pin->ground;
  return other->kind == GRL_SHAPE_SPECIAL
         || (other->kind == GRL_SHAPE_PIN && other->supply && pin->supply);
}

static gboolean
is_worth_reporting (const GrlDesign *design, const GrlDrcViolation *violation, const GrlShape *a,
                    const GrlShape *b)
{
  if (!grl_shapes_are_one_conductor (a, b)
      && (may_be_meant_for (design, a, b) || may_be_meant_for (design, b, a)))
    return FALSE;
  if (!violation->settled)
    return TRUE;
  if (grl_shapes_are_one_conductor (a, b) || grl_shape_is_keepout (a) || grl_shape_is_keepout (b)
      || (a->kind == GRL_SHAPE_PIN && b->kind == GRL_SHAPE_PIN && a->owner == b->owner
          && a->owner != GRL_NONE))
    return FALSE;
  return grl_drc_counts_among_fixed (violation);
}

static void
report (const Check *check, const GrlDrcViolation *violation, const GArray *shapes, GArray *markers)
{
  const GrlShape *a = grl_shapes_at (shapes, violation->a),
                 *b = grl_shapes_at (shapes, violation->b);
  g_autofree char *name_a = NULL, *name_b = NULL;
  GrlMarker *marker;

  if (!is_worth_reporting (check->design, violation, a, b))
    return;
  name_a = grl_design_shape_name (check->design, a);
  name_b = grl_design_shape_name (check->design, b);
  marker = grl_markers_add (
      markers,
      violation->kind == GRL_VIOLATION_SHORT ? "short" : grl_rule_get (violation->rule)->name,
      violation->plane, violation->box, (const char *[]){ name_a, name_b, NULL });
  marker->actual = violation->actual;
  marker->needed = violation->needed;
  if (a->rough || b->rough)
    marker->note = g_strdup (_ ("This rests on a box that stands for a slanted shape and covers "
                                "more than it does, so it may not be real."));
}

static void
check_tile (int plane, GrlBox tile, GArray *shapes, GArray *markers, gconstpointer data)
{
  const Check *check = data;
  g_autoptr (GArray) violations = grl_drc_violations_new ();
  GrlDrcInput layout = { check->design->tech, check->tech_rules, shapes,
                         grl_box_grow (tile,
                                       grl_design_halo (check->design, check->tech_rules, plane)),
                         .of_design = TRUE };

  for (guint i = 0; check->with_power && i < shapes->len; i++)
    {
      GrlShape *shape = grl_shapes_at (shapes, i);

      shape->routed |= shape->kind == GRL_SHAPE_SPECIAL && shape->net != GRL_NONE;
    }
  grl_drc_check_plane (&layout, plane, violations);
  for (guint i = 0; i < violations->len; i++)
    {
      GrlDrcViolation *violation = grl_drc_violations_at (violations, i);

      violation->box = grl_box_intersection (violation->box, tile);
      *violation = grl_drc_as_reported (*violation, shapes, check->tech_rules);
      if (!grl_box_is_empty (violation->box))
        report (check, violation, shapes, markers);
    }
}

static void
check_planes (const GrlDesign *self, GrlTiling tiling, gboolean with_power, GArray *markers,
              const GrlBudget *budget)
{
  Check check = { self, tiling.rules, with_power };

  tiling.func = check_tile;
  tiling.data = &check;
  grl_design_foreach_tile (self, &tiling, markers, budget);
}

const GrlTechRules *
grl_design_tune_rules (const GrlDesign *self, const GrlRules *rules, GrlTechRules **owned)
{
  const GrlRules *in_force = rules ? rules : grl_design_edited_rules (self);

  *owned = in_force ? grl_tech_rules_with_rules (&self->tech->rules, in_force) : NULL;
  return in_force ? *owned : &self->tech->rules;
}

void
grl_design_check_planes (const GrlDesign *self, const GrlTechRules *rules, GrlPlaneMask planes,
                         GrlBox box, GArray *markers)
{
  check_planes (self, (GrlTiling){ box, planes, FALSE, rules }, FALSE, markers, NULL);
}

GArray *
grl_design_check_box (const GrlDesign *self, const GrlRules *rules, GrlBox box)
{
  g_autofree GrlTechRules *owned = NULL;
  GArray *markers = grl_markers_new ();

  grl_design_check_planes (self, grl_design_tune_rules (self, rules, &owned), GRL_ALL_PLANES, box,
                           markers);
  grl_markers_tidy (markers);
  return markers;
}

/* The shortest way from one piece to the pieces that are `joined`. */
static GrlShape
find_gap (const GArray *shapes, const GArray *pieces, int piece, const guint8 *joined)
{
  GrlShape gap = { 0 };
  gint64 least = G_MAXINT64;

  for (int a = 0; a < grl_ints_len (pieces); a++)
    for (int b = 0; b < grl_ints_len (pieces) && grl_ints_at (pieces, a) == piece; b++)
      {
        const GrlShape *from = grl_shapes_at (shapes, a), *to = grl_shapes_at (shapes, b);
        gint64 distance = grl_box_distance_squared (from->box, to->box);

        if (joined[grl_ints_at (pieces, b)] && distance < least)
          {
            least = distance;
            gap = grl_shape_on (from->plane, grl_box_between (from->box, to->box), from->kind);
          }
      }
  return gap;
}

int
grl_design_check_net (const GrlDesign *self, int net, GArray *markers)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();
  g_autoptr (GArray) pieces = NULL;
  g_autofree guint8 *joined = NULL;
  int n_pieces, n_gaps = 0;

  grl_design_add_net_shapes (self, net, shapes);
  pieces = grl_shapes_find_pieces (shapes, &n_pieces);
  joined = g_new0 (guint8, n_pieces);

  /* Pins come first, so the first shape of a piece tells whether it has any. */
  for (int i = 0; i < grl_ints_len (pieces) && grl_shapes_at (shapes, i)->kind == GRL_SHAPE_PIN;
       i++)
    {
      int piece = grl_ints_at (pieces, i);

      if (!joined[piece] && piece > 0)
        {
          GrlShape gap = find_gap (shapes, pieces, piece, joined);

          n_gaps++;
          if (markers)
            grl_markers_add (markers, "open", gap.plane, gap.box,
                             (const char *[]){ grl_design_net (self, net)->name, NULL });
        }
      joined[piece] = TRUE;
    }
  return n_gaps;
}

static void
check_some_nets (guint piece, GArray *markers, gconstpointer data, const GrlBudget *budget)
{
  const GrlDesign *self = data;
  guint end = MIN ((piece + 1) * NETS_PER_PIECE, self->nets->len);

  for (guint i = piece * NETS_PER_PIECE; i < end && !grl_budget_is_spent (budget); i++)
    if (grl_design_net_needs_routing (grl_design_net (self, i)))
      grl_design_check_net (self, (int) i, markers);
}

static GArray *
check_whole (const GrlDesign *self, const GrlRules *rules, gboolean with_power,
             const GrlBudget *budget)
{
  g_autoptr (GArray) markers = grl_markers_new ();
  g_autofree GrlTechRules *owned = NULL;
  GrlTiling tiling = { grl_design_bounds (self), GRL_ALL_PLANES, TRUE,
                       grl_design_tune_rules (self, rules, &owned) };

  check_planes (self, tiling, with_power, markers, budget);
  if (grl_design_is_routed (self))
    grl_markers_collect (markers, self->nets->len / NETS_PER_PIECE + 1, check_some_nets, self,
                         _ ("Following the nets"), budget);
  grl_markers_tidy (markers);
  return grl_budget_is_spent (budget) ? NULL : g_steal_pointer (&markers);
}

GArray *
grl_design_check (const GrlDesign *self, const GrlRules *rules, const GrlBudget *budget)
{
  return check_whole (self, rules, FALSE, budget);
}

GArray *
grl_design_check_with_power (const GrlDesign *self, const GrlBudget *budget)
{
  return check_whole (self, NULL, TRUE, budget);
}

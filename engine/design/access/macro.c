#include "design/access/macro.h"

#include "base/ints.h"
#include "check/lef/drc.h"
#include "design/access/row.h"
#include "design/before/bottlenecks.h"
#include "design/before/pin-alone.h"
#include "design/window/cutout.h"
#include "model/tech/snap.h"

#include <glib/gi18n-lib.h>

/* From the macro to the edge of the die, where each net has its other pin. */
#define MARGIN_PITCHES 200

/* In µm. No pin that is meant for a router is so broad. */
#define LEAST_BOND_PAD 20

gboolean
grl_macro_has_signal_pins (const GrlMacro *self)
{
  for (int i = 0; i < (int) self->pins->len; i++)
    if (!grl_macro_pin (self, i)->supply)
      return self->width > 0 && self->height > 0;
  return FALSE;
}

gboolean
grl_macro_is_signal_block (const GrlMacro *self)
{
  return grl_macro_has_signal_pins (self) && !grl_macro_is_signal_cell (self);
}

gboolean
grl_design_has_signal_pins (const GrlDesign *self)
{
  for (guint i = 0; i < self->macros->len; i++)
    if (grl_macro_has_signal_pins (self->macros->pdata[i]))
      return TRUE;
  return FALSE;
}

static int
find_margin (const GrlDesign *library)
{
  return MARGIN_PITCHES
         * MIN (grl_design_track_pitch (library), GRL_MAX_COORDINATE / MARGIN_PITCHES / 4);
}

/* A design has tracks only on its die. */
GArray *
grl_list_block_placements (const GrlDesign *library, const GrlMacro *macro)
{
  static const GrlOrient orients[] = { GRL_ORIENT_N, GRL_ORIENT_FN, GRL_ORIENT_FS, GRL_ORIENT_S,
                                       GRL_ORIENT_W, GRL_ORIENT_E,  GRL_ORIENT_FW, GRL_ORIENT_FE };
  const GrlComponent upright = { .macro = macro, .orient = GRL_ORIENT_N };
  GArray *placements = g_array_new (FALSE, FALSE, sizeof (GrlCellPlacement));
  GrlPoint home = { 2 * find_margin (library), 2 * find_margin (library) };
  int grid = library->tech->grid;

  if (library->def_path != NULL && !grl_box_is_empty (library->die))
    home = (GrlPoint){ grl_box_centre (library->die).x - macro->width / 2,
                       grl_box_centre (library->die).y - macro->height / 2 };
  home = (GrlPoint){ home.x - home.x % grid, home.y - home.y % grid };
  for (guint i = 0; i < G_N_ELEMENTS (orients); i++)
    {
      g_autoptr (GArray) pins = grl_macro_place_signal_shapes (macro, home, orients[i]);
      GrlPoint by = grl_snap_pins (library->tech, pins).by;
      GrlCellPlacement placement = {
        0, 0, orients[i], { home.x + by.x - by.x % grid, home.y + by.y - by.y % grid }
      };

      if (grl_component_may_lie (&upright, orients[i]))
        g_array_append_val (placements, placement);
    }
  return placements;
}

static void
list_offsets (const GrlCellAccess *block, const GrlCellPlacement *placement, GrlAccess *access)
{
  g_autoptr (GArray) pins =
      grl_macro_place_signal_shapes (block->macro, placement->at, placement->orient);

  for (int i = 0; i < 2; i++)
    {
      GrlDirection way = i == 0 ? GRL_HORIZONTAL : GRL_VERTICAL;
      GArray *offsets = grl_list_track_offsets (block->library->tech, pins, way,
                                                &access->period[way], &access->n_off_track[way]);
      int period = access->period[way],
          at = way == GRL_HORIZONTAL ? placement->at.y : placement->at.x;

      for (int k = 0; k < grl_ints_len (offsets); k++)
        grl_ints_data (offsets)[k] = ((grl_ints_at (offsets, k) + at) % period + period) % period;
      grl_ints_make_set (access->offsets[way] = offsets);
    }
  access->score =
      2 - (double) (access->n_off_track[0] + access->n_off_track[1]) / MAX (access->pins->len, 1);
}

static GrlDesign *
make_design (const GrlCellAccess *block, const GrlCellPlacement *placement)
{
  const GrlMacro *macro = block->macro;
  GrlDesign *design = grl_design_new (block->library->tech->rules.units);
  GrlBox bounds = grl_placement_apply (placement, macro, macro->bounds);

  grl_tech_unref (design->tech);
  design->tech = grl_tech_ref (block->library->tech);
  design->die = grl_box_grow (bounds, find_margin (block->library));
  grl_design_add_component (design, (GrlComponent){ .name = macro->name,
                                                    .macro = macro,
                                                    .at = placement->at,
                                                    .orient = placement->orient,
                                                    .placed = TRUE,
                                                    .locked = TRUE });
  for (int i = 0; i < (int) macro->pins->len; i++)
    {
      int net = grl_design_add_net (design, grl_macro_pin (macro, i)->name);

      grl_design_connect (design, net, (GrlPinRef){ 0, i });
      grl_design_net (design, net)->supply = grl_macro_pin (macro, i)->supply;
      if (!grl_macro_pin (macro, i)->supply)
        grl_lead_out (design, net);
    }
  grl_design_index (design);
  return design;
}

typedef struct
{
  const GrlCellAccess *block;
  const GrlCellPlacement *placement;
  GrlAccess *access;
  const GrlDesign *design;
  const GrlRouterTerms *terms;
} Study;

static const char *
keep (const Study *self, char *text)
{
  g_autofree char *taken = text;

  return g_string_chunk_insert_const (self->block->strings, taken);
}

/* The first rule that its shapes break, by themselves or against the macro's other metal. A wire
 * adds area, and the tracks are a matter of the offset. */
static const char *
remark_on_shapes (const Study *self, const GrlPinSite *site)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();
  g_autoptr (GArray) violations = grl_drc_violations_new ();
  GrlBox bounds = grl_shapes_bounds (site->own);

  for (int i = 0; i < (int) site->near->len; i++)
    if (grl_box_touches (
            grl_shapes_at (site->near, i)->box,
            grl_box_grow (bounds, self->terms->planes[grl_shapes_at (site->near, i)->plane].halo)))
      grl_shapes_add (shapes, *grl_shapes_at (site->near, i));
  for (int plane = GRL_METAL_PLANE (site->high); plane >= GRL_METAL_PLANE (MAX (site->low, 1));
       plane--)
    grl_drc_find_violations (
        &(GrlDrcInput){ self->terms->tech, self->terms->rules, shapes, GRL_BOX_EVERYWHERE }, plane,
        violations);
  for (int round = 0; round < 2; round++)
    for (guint i = 0; i < violations->len; i++)
      {
        const GrlDrcViolation *violation = grl_drc_violations_at (violations, i);
        const GrlShape *a = grl_shapes_at (shapes, violation->a),
                       *b = grl_shapes_at (shapes, violation->b);
        const GrlShape *other = a->net == site->net ? b : a;

        if ((a->net == site->net || b->net == site->net)
            && !grl_rule_has (violation->rule, GRL_TRAIT_BINDS_TO_TRACKS)
            && grl_rule_has (violation->rule, GRL_TRAIT_WANTS_MORE_METAL) == round)
          return keep (self, grl_describe_pin_violation (self->terms->tech, violation,
                                                         other->net == site->net ? NULL : other));
      }
  return NULL;
}

static void
note_failure (const Study *self, const GrlPinHit *hit, GrlPinAccess *pin)
{
  static const GrlPinCause causes[GRL_N_ALARMS] = {
    [GRL_ALARM_SHORTED] = GRL_PIN_SHORTED,
    [GRL_ALARM_NO_METAL] = GRL_PIN_NO_METAL,
    [GRL_ALARM_OFF_DIE] = GRL_PIN_NO_METAL,
    [GRL_ALARM_ABOVE_LAYERS] = GRL_PIN_OUTSIDE_LAYERS,
    [GRL_ALARM_NO_VIA] = GRL_PIN_NO_VIA,
    [GRL_ALARM_COVERED] = GRL_PIN_COVERED,
    [GRL_ALARM_SHUT_IN] = GRL_PIN_CROWDED,
    [GRL_ALARM_TOO_SMALL] = GRL_PIN_TOO_SMALL,
    [GRL_ALARM_WRONG_WIDTH] = GRL_PIN_WRONG_WIDTH,
    [GRL_ALARM_OFF_TRACK] = GRL_PIN_OFF_TRACK,
    [GRL_ALARM_OFF_GRID] = GRL_PIN_OFF_GRID,
    [GRL_ALARM_UNDECIDED] = GRL_PIN_UNDECIDED,
  };
  g_autofree char *text = grl_pin_hit_describe (hit, self->terms, _ ("the pin"));
  g_autofree char *culprit =
      hit->culprit.plane != 0 ? grl_culprit_name (self->design, &hit->culprit, &hit->pin) : NULL;

  text[0] = g_ascii_toupper (text[0]);
  pin->cause = causes[hit->kind];
  pin->finding =
      keep (self, culprit != NULL ? g_strdup_printf (_ ("%s In the way: %s."), text, culprit)
                                  : g_strdup (text));
}

static void
note_escape (const Study *self, const GrlEscape *escape, GrlPinAccess *pin)
{
  const GrlTech *tech = self->terms->tech;
  GrlPoint at = grl_box_centre (
      grl_placement_undo (self->placement, self->block->macro, grl_box_at (escape->start)));
  GrlCandidate candidate = { at, escape->via, TRUE, TRUE };

  pin->reachable = TRUE;
  if (escape->n_shapes == 0)
    pin->finding = _ ("The solver finds a way to it, though not a straight one.");
  else if (escape->via == GRL_NONE)
    pin->finding = keep (
        self, g_strdup_printf (_ ("A wire on %s reaches it."), tech->layers[escape->layer].name));
  else
    {
      int other = grl_tech_via (tech, escape->via)->layer;
      GrlDirection way = tech->layers[other += other == escape->layer].direction;

      candidate.on_track = grl_tech_is_on_track (
          tech, other, way, way == GRL_HORIZONTAL ? escape->start.y : escape->start.x);
      pin->finding =
          keep (self, g_strdup_printf (_ ("A via from %s reaches it on %s."),
                                       tech->layers[other].name, tech->layers[escape->layer].name));
      pin->n_legal = 1;
      g_array_append_val (pin->candidates, candidate);
    }
  for (int i = 0; i < escape->n_shapes; i++)
    {
      GrlShape shape = escape->shapes[i];

      shape.box = grl_placement_undo (self->placement, self->block->macro, shape.box);
      shape.item = pin->pin;
      grl_shapes_add (self->access->metal, shape);
    }
}

/* A pin may have an escape and yet lie in a pocket of the macro, or share too narrow a way out. */
static void
look_for_bottlenecks (const Study *self, const GrlBudget *budget)
{
  g_autoptr (GPtrArray) found = grl_design_find_bottlenecks (self->design, self->terms, budget);
  GrlBox bounds = grl_design_component (self->design, 0)->bounds;

  for (guint i = 0; i < found->len; i++)
    {
      const GrlBottleneck *cut = found->pdata[i];
      gboolean is_within = TRUE;

      for (guint k = 0; k < cut->lines->len; k++)
        is_within &= grl_box_covers (bounds, grl_slabs_at (cut->lines, k)->box);
      for (guint k = 0; is_within && k < self->access->pins->len; k++)
        {
          GrlPinAccess *pin = grl_access_pin (self->access, k);

          if (pin->cause != GRL_PIN_FINE
              || !grl_ints_contain (
                  cut->nets, grl_design_terminal_net (self->design, (GrlPinRef){ 0, pin->pin })))
            continue;
          pin->reachable = cut->capacity > 0;
          pin->cause = pin->reachable ? GRL_PIN_EXCLUDED : GRL_PIN_CROWDED;
          pin->finding =
              !pin->reachable
                  ? _ ("The macro’s metal shuts it in, for any router.")
                  : keep (self, g_strdup_printf (
                                    _ ("It is one of %u pins whose only way out has room for %d."),
                                    cut->nets->len, cut->capacity));
        }
    }
}

static gboolean
is_bond_pad (const Study *self, int pin)
{
  const GrlMacro *macro = self->block->macro;

  for (int i = 0; i < (int) macro->shapes->len
                  && g_ascii_strncasecmp (macro->class, "PAD", strlen ("PAD")) == 0;
       i++)
    if (grl_shapes_at (macro->shapes, i)->kind == GRL_SHAPE_PIN
        && grl_shapes_at (macro->shapes, i)->item == pin
        && grl_box_breadth (grl_shapes_at (macro->shapes, i)->box) / LEAST_BOND_PAD
               >= self->terms->tech->rules.units)
      return TRUE;
  return FALSE;
}

/* A bond wire comes from above, so the lack of a way out is no fault of such a pin. */
static void
excuse_bond_pads (const Study *self)
{
  for (guint i = 0; i < self->access->pins->len; i++)
    {
      GrlPinAccess *pin = grl_access_pin (self->access, i);

      if (pin->cause == GRL_PIN_FINE || pin->cause == GRL_PIN_SHORTED
          || pin->cause == GRL_PIN_OFF_GRID || pin->cause == GRL_PIN_WRONG_WIDTH
          || !is_bond_pad (self, pin->pin))
        continue;
      pin->cause = GRL_PIN_FINE;
      pin->finding = _ ("No way to it was found. By its size it is a bond pad, which needs none.");
    }
}

/* Turned by a quarter, all the pins of a macro may lie against their layer. The solver takes
 * seconds for each such pin, so it is not asked. */
GrlVerdict
grl_study_block (const GrlCellAccess *block, const GrlCellPlacement *placement, GrlAccess *access,
                 const GrlBudget *budget)
{
  g_autoptr (GrlDesign) design = make_design (block, placement);
  g_autoptr (GrlRouterTerms) terms = grl_router_terms_new (design, &block->rules);
  g_autoptr (GrlPinSolver) solver =
      grl_orient_is_turned (placement->orient) ? NULL : grl_pin_solver_new ();
  Study self = { block, placement, access, design, terms };
  GrlVerdict verdict = GRL_VERDICT_ROUTABLE;

  list_offsets (block, placement, access);
  for (guint i = 0; i < access->pins->len && !grl_budget_is_spent (budget); i++)
    {
      GrlPinAccess *pin = grl_access_pin (access, i);
      g_auto (GrlPinSite) site = { 0 };
      GrlEscape escape;
      GrlPinHit hit;

      grl_pin_site_init (&site, design, terms, (GrlPinRef){ 0, pin->pin });
      if (grl_judge_pin_alone (&site, solver, &hit, &escape, budget))
        note_failure (&self, &hit, pin);
      else
        note_escape (&self, &escape, pin);
      if (pin->reachable)
        pin->remark = remark_on_shapes (&self, &site);
    }
  look_for_bottlenecks (&self, budget);
  excuse_bond_pads (&self);
  for (guint i = 0; i < access->pins->len && verdict != GRL_VERDICT_UNROUTABLE; i++)
    if (grl_access_pin (access, i)->cause != GRL_PIN_FINE)
      verdict = grl_access_pin (access, i)->cause == GRL_PIN_UNDECIDED ? GRL_VERDICT_UNKNOWN
                                                                       : GRL_VERDICT_UNROUTABLE;
  return verdict;
}

#include "explain/fixes/real-moves.h"

#include "base/geometry.h"
#include "base/ints.h"
#include "base/text.h"
#include "explain/ladder.h"
#include "explain/window/miss.h"
#include "model/edit/edit.h"
#include "model/sentence.h"
#include "model/tech/real.h"
#include "model/words/title.h"

#include <glib/gi18n-lib.h>

/* How much each change counts. Ripping up a wire is a router's daily work; a rule is a foundry's.
 */
enum
{
  SIZE_OBSTACLE = 2,
  SITES_TO_A_POINT = 8, /* of an obstacle */
  SIZE_LONGER_PIN = 3,  /* for each track, like the next two */
  SIZE_MOVED_PIN = 4,
  SIZE_SHIFT = 5,
  SIZE_FLIP = 6,
  SIZE_WAIVER = 8,
  SIZE_LAYER_RULE = 12, /* and up to SIZE_RULE_RANGE more, by the share that is given up */
  SIZE_RULE = 20,
  SIZE_RULE_RANGE = 8,
  SIZE_POWER = 300,
  SIZE_LAYER = 50,
  SIZE_NET = 200
};

enum
{
  MAX_TRACKS = 2, /* that a pin or a cell is changed by */
  MAX_NEW_LAYERS = 4,
  MAX_PINS = 8 /* of a large conflict, those nearest to where it breaks */
};

typedef struct
{
  const GrlProblem *original, *problem;
  const GrlConflict *conflict;
  GPtrArray *moves;
  gboolean is_last_resort;
} Listing;

void
grl_move_free (GrlMove *self)
{
  g_free (self->edit);
  g_free (self->text);
  g_free (self);
}

GPtrArray *
grl_moves_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) grl_move_free);
}

void
grl_moves_add (GPtrArray *moves, GrlMove move)
{
  g_autoptr (GrlMove) copy = g_memdup2 (&move, sizeof move);

  for (guint i = 0; i < moves->len; i++)
    if (g_str_equal (((GrlMove *) moves->pdata[i])->edit, move.edit))
      return;
  g_ptr_array_add (moves, g_steal_pointer (&copy));
}

/* In a design, all that changes a rule or gives up a net comes after the rest. */
static int
surcharge (const GrlProblem *problem)
{
  return problem->grid->tech != NULL ? GRL_SIZE_OF_A_DESIGN_RULE : 0;
}

/* "rule eol=1" would tighten a layer that has 0, so where layers differ each gets its own edit. */
static char *
lower_rule (const GrlProblem *problem, GrlSetting setting, double value)
{
  g_autoptr (GString) edit = g_string_new (NULL);
  gboolean lowers_all = TRUE;

  for (int layer = 1; layer <= problem->grid->n_layers && setting.layer == GRL_ALL_LAYERS; layer++)
    if (grl_rule_has_layer (setting.rule, problem->grid, layer))
      {
        g_autofree char *one =
            grl_setting_to_edit ((GrlSetting){ setting.rule, layer }, problem->grid, value);
        double now = grl_rules_get (&problem->rules, setting.rule, layer);

        lowers_all &= now >= value;
        if (now > value)
          g_string_append (edit, edit->len > 0 ? strchr (one, ' ') : one);
      }
  return lowers_all ? grl_setting_to_edit (setting, problem->grid, value) : g_strdup (edit->str);
}

GrlMove *
grl_move_new_rule (const GrlProblem *original, GrlSetting setting, double value)
{
  const char *title = _ (grl_rule_get (setting.rule)->title);
  double now = grl_setting_get (setting, original);
  gboolean is_all = setting.layer == GRL_ALL_LAYERS;
  const char *layer = is_all ? NULL : original->grid->layers[setting.layer].name;
  GrlMove move = { is_all ? GRL_FIX_RULE : GRL_FIX_LAYER_RULE,
                   setting.rule,
                   setting.layer,
                   (is_all ? SIZE_RULE : SIZE_LAYER_RULE)
                       + (int) (SIZE_RULE_RANGE * (1 - value / now)) + surcharge (original),
                   lower_rule (original, setting, value),
                   .drops_member = is_all };

  if (value == 0)
    move.text = is_all ? g_strdup_printf (_ ("Turn “%s” off."), title)
                       : g_strdup_printf (_ ("Turn “%s” off on %s."), title, layer);
  else if (is_all)
    move.text = g_strdup_printf (_ ("Relax “%s” from %s to %s."), title, grl_number (now).text,
                                 grl_number (value).text);
  else
    move.text = g_strdup_printf (_ ("Relax “%s” from %s to %s on %s."), title,
                                 grl_number (now).text, grl_number (value).text, layer);
  return g_memdup2 (&move, sizeof move);
}

gboolean
grl_move_undoes_tightening (const GrlProblem *original, const GrlMove *self)
{
  const GrlTech *tech = original->grid->tech;

  return tech != NULL && self->kind == GRL_FIX_LAYER_RULE
         && grl_rules_get (&original->rules, self->subject, self->layer)
                > grl_tech_rules_get (&tech->rules, self->subject, self->layer);
}

static void
list_rules (Listing *self)
{
  for (GrlRuleId id = 0; id < GRL_N_RULES; id++)
    if (self->conflict->rules & GRL_RULE_BIT (id))
      g_ptr_array_add (self->moves,
                       grl_move_new_rule (self->original, (GrlSetting){ id, GRL_ALL_LAYERS }, 0));
}

/* They are all of one size. Those that were tightened go first, as the likeliest cause. */
static void
list_layer_rules (Listing *self)
{
  const GrlGrid *grid = self->original->grid;
  int n_first = (int) self->moves->len;

  for (GrlRuleId id = 0; id < GRL_N_RULES; id++)
    {
      g_autoptr (GArray) layers = grl_ints_new ();

      for (int layer = 1; layer <= grid->n_layers; layer++)
        if ((self->conflict->rules & GRL_RULE_BIT (id))
            && grl_setting_get ((GrlSetting){ id, layer }, self->original) > 0)
          grl_ints_add (layers, layer);
      for (int i = 0; i < grl_ints_len (layers) && (layers->len > 1 || grid->tech != NULL); i++)
        {
          GrlMove *move =
              grl_move_new_rule (self->original, (GrlSetting){ id, grl_ints_at (layers, i) }, 0);

          g_ptr_array_insert (self->moves,
                              grl_move_undoes_tightening (self->original, move) ? n_first++ : -1,
                              move);
        }
    }
}

/* To remove power is as much a last resort as to leave a net out. */
static void
list_obstacles (Listing *self)
{
  const GrlGrid *grid = self->problem->grid;

  for (int i = 0; i < grl_ints_len (self->conflict->obstacles); i++)
    {
      int index = grl_ints_at (self->conflict->obstacles, i);
      const GrlFixed *fixed = grl_problem_fixed (self->problem, index);
      g_autofree char *name = grl_fixed_to_text (self->problem, fixed);
      g_autofree char *what = grid->tech != NULL
                                  ? grl_fixed_name_real (self->problem, index, GRL_BOX_EMPTY)
                                  : grl_place_in_words (grid, fixed->run, fixed->is_via);
      int length = fixed->run.row1 - fixed->run.row0 + fixed->run.col1 - fixed->run.col0, item;
      gboolean is_wire = grl_fixed_kind (fixed) == GRL_SHAPE_WIRE;
      gboolean is_power = !is_wire && fixed->real.shapes[0].net != GRL_NONE;
      GrlMove move = { GRL_FIX_OBSTACLE, GRL_NONE, 0, SIZE_OBSTACLE + length / SITES_TO_A_POINT,
                       .drops_member = TRUE };

      if (grl_fixed_is_of_cell (fixed) || grl_fixed_kind (fixed) == GRL_SHAPE_PIN
          || (is_power && !self->is_last_resort))
        continue;
      if (!is_wire)
        {
          move.subject = grl_problem_find_obstacle (self->original, fixed->real.shapes, &item);
          move.size += is_power ? SIZE_POWER : GRL_SIZE_OF_A_REMOVAL;
        }
      else if (grid->tech != NULL)
        move.size = grl_design_fix_size (GRL_DESIGN_FIX_REROUTE, move.size);
      move.edit = g_strconcat ("delete ", name, NULL);
      move.text = g_strdup_printf (grid->tech == NULL ? _ ("Remove the obstacle at %s.")
                                   : is_wire ? _ ("Rip up %s, for the router to lay another way.")
                                             : _ ("Remove %s."),
                                   what);
      grl_moves_add (self->moves, move);
    }
}

GArray *
grl_conflict_pick_pins (const GrlConflict *self, const GrlProblem *problem)
{
  GArray *pins = g_array_copy (self->pins);
  GrlBox focus = grl_conflict_extent (self, problem);

  if (self->violations->len > 0)
    focus =
        grl_run_extent (grl_violation_span (&g_array_index (self->violations, GrlViolation, 0)));
  while (pins->len > MAX_PINS)
    {
      gint64 most = -1;
      int furthest = 0;

      for (int i = 0; i < grl_ints_len (pins); i++)
        {
          gint64 distance = grl_box_distance_squared (
              focus, grl_run_extent (grl_problem_pin (problem, grl_ints_at (pins, i))->run));

          furthest = distance > most ? i : furthest;
          most = MAX (most, distance);
        }
      g_array_remove_index (pins, furthest);
    }
  return pins;
}

/* A pin stays between its rails, and on its cell. */
static gboolean
can_lie_at (const GrlProblem *problem, const GrlPin *pin, GrlRun run)
{
  for (int row = MIN (run.row0, pin->run.row0); row <= MAX (run.row1, pin->run.row1); row++)
    if (grl_grid_is_rail (problem->grid, row) && (row < pin->run.row0 || row > pin->run.row1))
      return FALSE;
  return pin->cell == GRL_NONE
         || grl_box_covers (grl_problem_cell (problem, pin->cell)->extent, grl_run_extent (run));
}

static void
add_pin_move (Listing *self, int index, GrlBox offsets)
{
  const GrlPin *pin = grl_problem_pin (self->original, index);
  GrlRun run = { pin->run.layer, pin->run.row0 + offsets.y0, pin->run.col0 + offsets.x0,
                 pin->run.row1 + offsets.y1, pin->run.col1 + offsets.x1 };
  gboolean is_longer = offsets.y0 != offsets.y1;
  g_autofree char *name = grl_edit_quote (pin->name);
  g_autofree char *phrase = grl_pin_phrase (self->original, index);
  g_autofree char *place = grl_place_to_text (self->original->grid, run, FALSE);
  int n_tracks = ABS (offsets.y0 + offsets.y1 + offsets.x0);

  if (can_lie_at (self->original, pin, run))
    grl_moves_add (
        self->moves,
        (GrlMove){ GRL_FIX_PIN, index, 0, n_tracks * (is_longer ? SIZE_LONGER_PIN : SIZE_MOVED_PIN),
                   g_strdup_printf ("%s pin %s to %s", is_longer ? "resize" : "move", name, place),
                   is_longer ? g_strdup_printf (
                       g_dngettext (GETTEXT_PACKAGE, "Lengthen pin %s by %d track, to row %d.",
                                    "Lengthen pin %s by %d tracks, to row %d.", n_tracks),
                       phrase, n_tracks, offsets.y0 != 0 ? run.row0 : run.row1)
                             : g_strdup_printf (_ ("Move pin %s from column %d to %d."), phrase,
                                                pin->run.col0, run.col0) });
}

static void
list_pins (Listing *self)
{
  g_autoptr (GArray) pins = grl_conflict_pick_pins (self->conflict, self->problem);

  for (int i = 0; i < grl_ints_len (pins); i++)
    for (int by = 1; by <= MAX_TRACKS; by++)
      {
        int pin = grl_ints_at (pins, i);

        add_pin_move (self, pin, (GrlBox){ 0, -by, 0, 0 });
        add_pin_move (self, pin, (GrlBox){ 0, 0, 0, by });
        add_pin_move (self, pin, (GrlBox){ -by, 0, -by, 0 });
        add_pin_move (self, pin, (GrlBox){ by, 0, by, 0 });
      }
}

static void
add_cell_moves (Listing *self, int index)
{
  const GrlCell *cell = grl_problem_cell (self->original, index);
  const char *instance = cell->instance != NULL ? cell->instance : cell->name;
  g_autofree char *name = grl_edit_quote (cell->name);

  /* Of a cell at a clip's edge we know only a part, and not what else would move into the clip. */
  if (cell->extent.x0 <= 0 || cell->extent.x1 >= self->original->grid->n_cols - 1)
    return;
  grl_moves_add (self->moves,
                 (GrlMove){ GRL_FIX_CELL, index, 0, SIZE_FLIP,
                            g_strconcat ("flip cell ", name, NULL),
                            g_strdup_printf (_ ("Flip cell %s from left to right."), instance) });
  for (int by = -MAX_TRACKS; by <= MAX_TRACKS; by++)
    {
      g_autofree char *distance = g_strdup_printf (
          g_dngettext (GETTEXT_PACKAGE, "%d column", "%d columns", ABS (by)), ABS (by));

      if (by != 0)
        grl_moves_add (self->moves,
                       (GrlMove){ GRL_FIX_CELL, index, 0, ABS (by) * SIZE_SHIFT,
                                  g_strdup_printf ("shift cell %s by %d col", name, by),
                                  g_strdup_printf (by < 0 ? _ ("Shift cell %s left by %s.")
                                                          : _ ("Shift cell %s right by %s."),
                                                   instance, distance) });
    }
}

static void
list_cells (Listing *self)
{
  g_autoptr (GArray) pins = grl_conflict_pick_pins (self->conflict, self->problem);

  for (int i = 0; i < grl_ints_len (pins); i++)
    if (grl_problem_pin (self->original, grl_ints_at (pins, i))->cell != GRL_NONE)
      add_cell_moves (self, grl_problem_pin (self->original, grl_ints_at (pins, i))->cell);
}

static void
add_waiver (Listing *self, GrlRuleId id, GrlSite a, GrlSite b)
{
  GrlRun run = grl_run_between (a.layer <= b.layer ? a : b, a.layer <= b.layer ? b : a);
  g_autofree char *place = grl_place_to_text (self->problem->grid, run, FALSE);
  g_autofree char *where = grl_place_in_words (self->problem->grid, run, FALSE);

  if (id != GRL_NO_RULE)
    grl_moves_add (self->moves,
                   (GrlMove){ GRL_FIX_WAIVER, GRL_NONE, 0, SIZE_WAIVER + surcharge (self->problem),
                              g_strdup_printf ("waive %s at %s", grl_rule_get (id)->name, place),
                              g_strdup_printf (_ ("Waive “%s” at %s."),
                                               _ (grl_rule_get (id)->title), where) });
}

/* The spots are those where the near miss fails, and those that the argument rests on. */
static void
list_waivers (Listing *self)
{
  g_autoptr (GrlExplanation) argument =
      grl_explain (self->problem, self->conflict, GRL_EXPLAIN_QUICKLY);

  for (guint i = 0; i < self->conflict->violations->len; i++)
    {
      const GrlViolation *violation = &g_array_index (self->conflict->violations, GrlViolation, i);

      add_waiver (self, violation->rule, violation->a.part.site, violation->b.part.site);
    }
  for (int i = 0; i < grl_explanation_n_steps (argument); i++)
    for (guint k = 0; k < grl_explanation_step (argument, i)->excluded->len; k++)
      {
        const GrlExclusion *why = grl_step_exclusion (grl_explanation_step (argument, i), k);

        add_waiver (self, why->rule, why->part.site, why->by.part.site);
      }
}

/* Access ends on the first routed layer, so more layers help only against congestion. */
static void
list_layers (Listing *self)
{
  int n_layers = self->original->grid->n_layers;

  if (self->conflict->found_as != GRL_CONFLICT_CONGESTION)
    return;
  for (int more = self->problem->grid->n_layers - n_layers + 1; more <= MAX_NEW_LAYERS; more++)
    grl_moves_add (self->moves,
                   (GrlMove){ GRL_FIX_LAYER, 0, 0, more * SIZE_LAYER,
                              g_strdup_printf ("layers %d", n_layers + more),
                              g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "Add %d metal layer.",
                                                            "Add %d metal layers.", more),
                                               more) });
}

static void
list_nets (Listing *self)
{
  for (int i = 0; i < grl_ints_len (self->conflict->nets); i++)
    {
      const GrlNet *net = grl_problem_net (self->problem, grl_ints_at (self->conflict->nets, i));
      g_autofree char *name = grl_edit_quote (net->name);

      grl_moves_add (
          self->moves,
          (GrlMove){ GRL_FIX_NET, GRL_NONE, 0, SIZE_NET + surcharge (self->problem),
                     g_strconcat ("disable net ", name, NULL),
                     g_strdup_printf (_ ("Leave net %s out, and route it another way."), net->name),
                     TRUE });
    }
}

static int
compare_moves (gconstpointer a, gconstpointer b)
{
  return (*(GrlMove *const *) a)->size - (*(GrlMove *const *) b)->size;
}

void
grl_moves_sort (GPtrArray *moves)
{
  g_ptr_array_sort (moves, compare_moves);
}

static void
list_real_moves (Listing *self, guint kinds)
{
  g_auto (GrlBlame) blame = grl_blame_of_conflict (self->problem, self->conflict);

  for (guint i = 0; i < blame.cells->len && kinds & GRL_FIX_BIT (GRL_FIX_CELL); i++)
    grl_moves_add_for_cell (self->moves, self->original, &blame, blame.cells->pdata[i]);
  if (kinds & GRL_FIX_BIT (GRL_FIX_PIN))
    grl_moves_add_for_io_pins (self->moves, self->original, &blame);
  if (kinds & GRL_FIX_BIT (GRL_FIX_OBSTACLE))
    grl_moves_add_for_fixtures (self->moves, self->original, &blame);
  if (kinds & GRL_FIX_BIT (GRL_FIX_PIN))
    grl_moves_add_for_library (self->moves, self->original, &blame);
}

GPtrArray *
grl_moves_list (const GrlProblem *original, const GrlAnswer *answer, guint kinds)
{
  static void (*const listers[GRL_N_FIX_KINDS]) (Listing *) = {
    [GRL_FIX_RULE] = list_rules,         [GRL_FIX_LAYER_RULE] = list_layer_rules,
    [GRL_FIX_OBSTACLE] = list_obstacles, [GRL_FIX_PIN] = list_pins,
    [GRL_FIX_CELL] = list_cells,         [GRL_FIX_WAIVER] = list_waivers,
    [GRL_FIX_LAYER] = list_layers,       [GRL_FIX_NET] = list_nets,
  };
  Listing listing = { original, answer->problem, answer->conflict, grl_moves_new (),
                      (kinds & GRL_FIX_BIT (GRL_FIX_NET)) != 0 };

  /* The layers of a design have rules of their own, so one value for all of them is a last resort.
   */
  if (original->grid->tech != NULL)
    {
      list_real_moves (&listing, kinds);
      kinds &=
          ~(GRL_FIX_BIT (GRL_FIX_PIN) | GRL_FIX_BIT (GRL_FIX_CELL) | GRL_FIX_BIT (GRL_FIX_LAYER)
            | (listing.is_last_resort ? 0 : GRL_FIX_BIT (GRL_FIX_RULE)));
    }
  for (GrlFixKind kind = 0; kind < GRL_N_FIX_KINDS; kind++)
    if (kinds & GRL_FIX_BIT (kind))
      listers[kind](&listing);
  grl_moves_sort (listing.moves);
  return listing.moves;
}

static gboolean
moves_pin (const GrlProblem *original, const GrlMove *move, int pin)
{
  /* A change of a cell's obstruction counts as one of a pin that is numbered after the last. */
  if (pin >= grl_problem_n_pins (original))
    return FALSE;
  return (move->kind == GRL_FIX_PIN && move->subject == pin)
         || (move->kind == GRL_FIX_CELL && move->subject == grl_problem_pin (original, pin)->cell);
}

gboolean
grl_moves_are_rivals (const GrlProblem *original, const GrlMove *a, const GrlMove *b)
{
  if (grl_move_is_rule (a) && grl_move_is_rule (b))
    return a->subject == b->subject && (a->kind != b->kind || a->layer == b->layer);
  if (a->kind == b->kind)
    return a->subject != GRL_NONE && a->subject == b->subject;
  return (a->kind == GRL_FIX_PIN && moves_pin (original, b, a->subject))
         || (b->kind == GRL_FIX_PIN && moves_pin (original, a, b->subject));
}

gboolean
grl_move_may_cause (const GrlProblem *original, const GrlMove *self, const GrlConflict *conflict)
{
  for (int i = 0; i < grl_ints_len (conflict->pins); i++)
    if (moves_pin (original, self, grl_ints_at (conflict->pins, i)))
      return TRUE;
  return FALSE;
}

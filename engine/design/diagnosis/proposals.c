/* Most changes are the moves of a window, written back. Those that reach beyond any window are made
 * here: a whole macro, a whole strap, the router's layers and the rule itself. */
#include "design/diagnosis/proposals.h"

#include "base/ints.h"
#include "base/string-list.h"
#include "design/write-back.h"
#include "explain/fixes/real-moves.h"
#include "explain/ladder.h"
#include "explain/trial.h"
#include "model/design/changes.h"
#include "model/design/edit.h"
#include "model/design/names.h"
#include "model/edit/edit.h"
#include "model/tech/lef-rule.h"
#include "model/tech/router-limits.h"
#include "model/tech/snap.h"

#include <glib/gi18n-lib.h>

enum
{
  ROOM_FOR_CELLS = 40, /* tracks along the row, to either side */
  STRAP_PLACES = 2,
  EXTENT_OF_A_STRAP_MOVE = 17,
  MEMBER_STAGES = 2
};

static void
free_proposal (gpointer data)
{
  GrlProposal *self = data;

  g_free (self->edit);
  g_free (self->text);
  g_free (self->subject);
  g_free (self->in_window);
  g_free (self);
}

/* Takes the proposal's strings. */
static void
propose (GPtrArray *list, GrlProposal proposal)
{
  GrlProposal *copy = g_memdup2 (&proposal, sizeof proposal);

  for (guint i = 0; i < list->len; i++)
    if (g_str_equal (((GrlProposal *) list->pdata[i])->edit, proposal.edit))
      {
        free_proposal (copy);
        return;
      }
  g_ptr_array_add (list, copy);
}

static GrlDesignFixKind
kind_of_size (int size)
{
  if (size >= GRL_SIZE_OF_A_REMOVAL)
    return size < GRL_SIZE_OF_A_DESIGN_RULE ? GRL_DESIGN_FIX_OBSTACLE : GRL_DESIGN_FIX_RULE;
  return (GrlDesignFixKind) MIN (size / GRL_SIZES_TO_A_KIND, GRL_DESIGN_FIX_LIBRARY);
}

/* NULL if the window refuses the edit, or the design cannot hold it. */
static char *
write_back (const GrlCutout *cutout, const char *edit)
{
  g_autoptr (GrlProblem) edited = grl_problem_apply (cutout->problem, edit, NULL);
  g_autoptr (GPtrArray) left_out = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *change = edited ? grl_cutout_to_edit (cutout, edited, NULL, left_out) : NULL;

  return change != NULL && *change != '\0' && left_out->len == 0 ? g_steal_pointer (&change) : NULL;
}

static void
propose_moves (GPtrArray *list, const GrlCutout *cutout, const GPtrArray *moves, gboolean can_test)
{
  for (guint i = 0; i < moves->len; i++)
    {
      const GrlMove *move = moves->pdata[i];
      char *edit = write_back (cutout, move->edit);

      if (edit != NULL)
        propose (list, (GrlProposal){
                           kind_of_size (move->size), edit, g_strdup (move->text), move->size,
                           move->kind == GRL_FIX_CELL
                               ? g_strdup (grl_problem_cell (cutout->problem, move->subject)->name)
                               : g_strdup_printf (" %d %d", move->kind, move->subject),
                           can_test ? g_strdup (move->edit) : NULL });
    }
}

static void
propose_macro_move (GPtrArray *list, const GrlDesign *design, const GrlComponent *macro,
                    GrlPoint by, int extent, const char *reason)
{
  g_autofree char *what = g_strdup_printf (_ ("macro %s"), macro->name);
  g_autofree char *text = grl_describe_move (design->tech, what, by);
  GString *edit = g_string_new ("move macro");

  grl_edit_add_name (edit, macro->name);
  grl_edit_add_point (g_string_append (edit, " by"), design->tech, by);
  propose (list, (GrlProposal){ GRL_DESIGN_FIX_SNAP, g_string_free (edit, FALSE),
                                g_strjoin (" ", text, reason, NULL),
                                grl_design_fix_size (GRL_DESIGN_FIX_SNAP, extent),
                                g_strdup (macro->name) });
}

static void
propose_snap (GPtrArray *list, const GrlDesign *design, int index)
{
  const GrlComponent *macro = grl_design_component (design, index);
  g_autoptr (GArray) pins = grl_shapes_new ();
  GrlPoint by;

  for (int pin = 0; pin < (int) macro->macro->pins->len; pin++)
    if (!grl_macro_pin (macro->macro, pin)->supply
        && grl_design_terminal_net (design, (GrlPinRef){ index, pin }) != GRL_NONE)
      grl_design_add_terminal_shapes (design, (GrlPinRef){ index, pin }, pins);
  by = grl_snap_pins (design->tech, pins).by;
  if (by.x != 0 || by.y != 0)
    propose_macro_move (list, design, macro, by, 0, _ ("That puts it on the tracks."));
}

/* A cell can move only once all its wires are free, so it gets a window of its own along its row.
 */
static void
propose_for_cells (GPtrArray *list, const GrlDesign *design, const GrlBlame *blame)
{
  int pitch = grl_design_track_pitch (design);

  for (guint i = 0; i < blame->cells->len; i++)
    {
      int index = grl_design_find_component (design, blame->cells->pdata[i]);
      const GrlComponent *cell = grl_design_component (design, index);
      GrlCutoutPlan plan = { grl_box_grow_xy (grl_component_outline (cell), ROOM_FOR_CELLS * pitch,
                                              pitch) };
      g_autoptr (GPtrArray) moves = grl_moves_new ();
      g_autoptr (GrlCutout) row = NULL;

      if (cell->macro->site_width == 0 || g_ascii_strcasecmp (cell->macro->class, "BLOCK") == 0)
        propose_snap (list, design, index);
      else if (!cell->locked && (row = grl_cutout_new (design, &plan, NULL)) != NULL)
        {
          grl_moves_add_for_cell (moves, row->problem, blame, cell->name);
          propose_moves (list, row, moves, FALSE);
        }
    }
}

/* The strap goes with the vias that stand on it, and with what is stacked on those. */
static char *
move_strap (const GrlDesign *design, const GrlShape *strap, GrlPoint by)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();
  g_autoptr (GArray) items = grl_ints_new ();
  GString *edit = g_string_new (NULL);
  gboolean lies = grl_box_width (strap->box) >= grl_box_height (strap->box);

  grl_design_find_shapes (design, strap->box, GRL_ALL_PLANES, G_MAXUINT, shapes);
  for (int i = 0; i < (int) shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (shapes, i);
      const GrlSegment *segment = shape->kind == GRL_SHAPE_SPECIAL && shape->net == strap->net
                                      ? grl_design_power_segment (design, shape->net, shape->item)
                                      : NULL;
      int across = lies ? grl_box_height (shape->box) : grl_box_width (shape->box);

      if (segment == NULL || grl_ints_contain (items, shape->item)
          || (segment->kind == GRL_SEGMENT_VIA
                  ? !grl_box_holds (strap->box, segment->from.x, segment->from.y)
                  : across > 2 * grl_box_breadth (strap->box)))
        continue;
      grl_ints_add (items, shape->item);
      grl_edit_begin (edit, "move");
      grl_edit_add_fixture (edit, design, shape, segment->kind == GRL_SEGMENT_VIA ? segment : NULL);
      grl_edit_add_point (g_string_append (edit, " by"), design->tech, by);
    }
  return g_string_free (edit, FALSE);
}

/* By whole tracks, and just so far that it clears the victims. A rail belongs to its row. */
static void
propose_strap_moves (GPtrArray *list, const GrlDesign *design, const GrlShape *strap,
                     GrlBox victims)
{
  int pitch = grl_tech_pitch (design->tech, GRL_PLANE_LAYER (strap->plane));
  gboolean lies = grl_box_width (strap->box) >= grl_box_height (strap->box);
  GrlBox room =
      grl_box_grow (victims, grl_tech_rules_least_spacing (&design->tech->rules, strap->plane));
  g_autofree char *name = grl_design_shape_phrase (design, strap, victims);

  for (int way = -1; way <= 1 && GRL_PLANE_LAYER (strap->plane) > 1; way += 2)
    for (int n_tracks = 1, n_clear = 0; n_clear < STRAP_PLACES && n_tracks <= ROOM_FOR_CELLS;
         n_tracks++)
      {
        GrlPoint by =
            lies ? (GrlPoint){ 0, way * n_tracks * pitch } : (GrlPoint){ way * n_tracks * pitch };
        g_autofree char *text = NULL;

        if (grl_box_overlaps (room, grl_box_move (strap->box, by.x, by.y)))
          continue;
        text = grl_describe_move (design->tech, name, by);
        propose (list, (GrlProposal){ GRL_DESIGN_FIX_OBSTACLE, move_strap (design, strap, by),
                                      g_strjoin (" ", text, _ ("Its vias go with it."), NULL),
                                      grl_design_fix_size (GRL_DESIGN_FIX_OBSTACLE,
                                                           EXTENT_OF_A_STRAP_MOVE + n_clear++),
                                      g_strdup (name) });
      }
}

static void
propose_for_straps (GPtrArray *list, const GrlDesign *design, const GrlBlame *blame)
{
  for (int i = 0; i < (int) blame->obstacles->len && blame->victims->len > 0; i++)
    {
      const GrlShape *seen = grl_shapes_at (blame->obstacles, i);
      g_autoptr (GArray) shapes = grl_shapes_new ();

      if (seen->kind == GRL_SHAPE_SPECIAL && seen->net != GRL_NONE)
        grl_design_find_shapes (design, seen->box, GRL_PLANE_BIT (seen->plane), G_MAXUINT, shapes);
      for (int k = 0; k < (int) shapes->len; k++)
        {
          const GrlShape *shape = grl_shapes_at (shapes, k);

          if (shape->kind == GRL_SHAPE_SPECIAL && shape->net == seen->net
              && grl_box_covers (shape->box, seen->box)
              && grl_design_power_segment (design, shape->net, shape->item)->kind
                     == GRL_SEGMENT_WIRE)
            propose_strap_moves (list, design, shape, grl_shapes_bounds (blame->victims));
        }
    }
}

static void
propose_layers (GPtrArray *list, const GrlTech *tech)
{
  for (int is_above = TRUE; is_above >= FALSE; is_above--)
    {
      char *text = NULL, *edit = grl_edit_for_a_layer_more (tech, is_above, &text);

      if (edit != NULL)
        propose (list, (GrlProposal){ GRL_DESIGN_FIX_LAYER, edit, text,
                                      grl_design_fix_size (GRL_DESIGN_FIX_LAYER, !is_above),
                                      g_strdup (edit) });
    }
}

/* The strictest value that the layout meets as it is; failing that, none. */
static void
propose_rule (GPtrArray *list, const GrlDesign *design, const GrlMiss *miss)
{
  g_autoptr (GrlProblem) blank = grl_tech_blank_problem (design->tech);
  GrlSetting setting = { miss->rule, GRL_PLANE_LAYER (miss->plane) };
  g_autoptr (GArray) ladder = NULL;

  if (miss->rule == GRL_NO_RULE || miss->plane == 0)
    return;
  grl_design_get_rules (design, &blank->rules);
  if (grl_setting_get (setting, blank) <= 0)
    return;
  ladder = grl_ladder_new (blank, setting, 0);
  for (int i = miss->measure.actual < miss->measure.needed ? 0 : 1; i < 2; i++)
    {
      double value =
          i == 0 ? grl_ladder_at (ladder, grl_ladder_find (ladder, miss->measure.actual)) : 0;
      g_autoptr (GrlMove) move = grl_move_new_rule (blank, setting, value);

      propose (list, (GrlProposal){ GRL_DESIGN_FIX_RULE, g_strdup (move->edit),
                                    g_strdup (move->text), move->size, g_strdup ("rule") });
    }
}

/* `victim` is taken to stay, and `other` to be in its way. */
static GrlBlame
blame_shapes (const GrlDesign *design, const GrlOffence *offence, int victim)
{
  GrlShape own = offence->shapes[victim];
  const GrlShape *other = &offence->shapes[!victim];
  GrlBlame blame = grl_blame_new ();

  if (own.kind == GRL_SHAPE_PIN)
    {
      g_autofree char *name = grl_design_terminal_name (design, (GrlPinRef){ own.owner, own.item });

      grl_strings_add_once (blame.pins, name);
    }
  else
    own.box = grl_box_intersection (
        own.box, grl_box_grow (offence->miss.box, grl_design_track_pitch (design)));
  for (int i = 0; i < 2; i++)
    if (offence->shapes[i ^ victim].kind <= GRL_SHAPE_OBSTRUCTION
        && offence->shapes[i ^ victim].owner != GRL_NONE)
      grl_strings_add_once (blame.cells,
                            grl_design_component (design, offence->shapes[i ^ victim].owner)->name);
  if (!grl_box_is_empty (own.box))
    grl_shapes_add (blame.victims, own);
  if (!other->routed && !offence->is_open)
    grl_shapes_add (blame.obstacles, *other);
  return blame;
}

static void
propose_for_blame (GPtrArray *list, const GrlDesign *design, const GrlCutout *window,
                   const GrlBlame *blame, gboolean can_test)
{
  g_autoptr (GPtrArray) moves = grl_moves_new ();

  propose_for_cells (list, design, blame);
  propose_for_straps (list, design, blame);
  if (window == NULL)
    return;
  grl_moves_add_for_io_pins (moves, window->problem, blame);
  grl_moves_add_for_fixtures (moves, window->problem, blame);
  grl_moves_add_for_library (moves, window->problem, blame);
  propose_moves (list, window, moves, can_test);
}

/* With no conflict to go by, either shape may give way to the other. */
static void
propose_for_offence (GPtrArray *list, const GrlDesign *design, const GrlOffence *offence)
{
  GrlCutoutPlan plan = { grl_design_box_around (design, offence->miss.box, 2 * GRL_WINDOW_TRACKS),
                         .top = MAX (GRL_PLANE_LAYER (offence->miss.plane) + 1, 4) };
  g_autoptr (GrlCutout) window = grl_cutout_new (design, &plan, NULL);

  for (int victim = 0; victim < 2; victim++)
    {
      g_auto (GrlBlame) blame = blame_shapes (design, offence, victim);

      propose_for_blame (list, design, window, &blame, FALSE);
    }
}

static int
compare_proposals (gconstpointer a, gconstpointer b)
{
  return (*(GrlProposal *const *) a)->size - (*(GrlProposal *const *) b)->size;
}

static const GrlConflict *
conflict_of (const GrlMarkerDiagnosis *diagnosis)
{
  return diagnosis->answer != NULL ? diagnosis->answer->conflict : NULL;
}

GPtrArray *
grl_list_proposals (const GrlMarkerDiagnosis *diagnosis)
{
  GPtrArray *list = g_ptr_array_new_with_free_func (free_proposal);

  if (conflict_of (diagnosis) != NULL)
    {
      g_auto (GrlBlame) blame =
          grl_blame_of_conflict (diagnosis->answer->problem, conflict_of (diagnosis));

      propose_for_blame (list, diagnosis->design, diagnosis->cutout, &blame, TRUE);
    }
  if (diagnosis->offence->miss.plane != 0
      && (conflict_of (diagnosis) == NULL || diagnosis->offence->has_stray_pin))
    propose_for_offence (list, diagnosis->design, diagnosis->offence);
  if (!diagnosis->offence->is_settled)
    propose_layers (list, diagnosis->design->tech);
  propose_rule (list, diagnosis->design, &diagnosis->offence->miss);
  g_ptr_array_sort (list, compare_proposals);
  return list;
}

GPtrArray *
grl_list_joint_proposals (const GrlMarkerDiagnosis *diagnosis, const GrlBudget *budget)
{
  GPtrArray *list = g_ptr_array_new_with_free_func (free_proposal);
  g_autoptr (GPtrArray) fixes = conflict_of (diagnosis) != NULL
                                    ? grl_find_fixes (diagnosis->answer, NULL, NULL, budget)
                                    : NULL;

  for (guint i = 0; fixes != NULL && i < fixes->len; i++)
    {
      const GrlFix *fix = fixes->pdata[i];
      GrlDesignFixKind kind = fix->changes_rules          ? GRL_DESIGN_FIX_RULE
                              : fix->kind == GRL_FIX_CELL ? GRL_DESIGN_FIX_CELL
                              : fix->kind == GRL_FIX_PIN  ? GRL_DESIGN_FIX_LIBRARY
                                                          : GRL_DESIGN_FIX_OBSTACLE;
      char *edit = write_back (diagnosis->cutout, fix->edit);

      if (edit != NULL)
        propose (list,
                 (GrlProposal){ kind, edit, g_strdup (fix->text), fix->size, g_strdup (edit) });
    }
  return list;
}

gboolean
grl_proposal_is_futile (const GrlProposal *self, const GrlMarkerDiagnosis *diagnosis,
                        const GrlBudget *budget)
{
  g_autoptr (GrlProblem) edited =
      self->in_window ? grl_problem_apply (diagnosis->answer->problem, self->in_window, NULL)
                      : NULL;
  g_auto (GrlTrials) trials = grl_trials_begin (NULL, MEMBER_STAGES, budget);

  /* What rests on a wire may go away once that is rerouted. */
  for (int i = 0; edited != NULL && i < grl_ints_len (conflict_of (diagnosis)->obstacles); i++)
    if (grl_fixed_kind (grl_problem_fixed (diagnosis->answer->problem,
                                           grl_ints_at (conflict_of (diagnosis)->obstacles, i)))
        == GRL_SHAPE_WIRE)
      return FALSE;
  return edited != NULL && grl_trials_repeat (&trials, edited, diagnosis->answer);
}

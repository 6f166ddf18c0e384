/* A clip's class says which question failed. On a design that misleads: a macro's pin is no part of
 * the access question, and a port is no pin's shape. So the class is found by asking again, of
 * less:
 *
 *   congestion   two or more nets compete: none fails while the others only lie there;
 *   pin-shape    a pin fails with nothing but its own cell, or pins fail with nothing but cells;
 *   obstacle     anything else.
 *
 * Pin-shape sends the user to the library, so it is claimed only on a refutation. If time runs out
 * first, the class goes by whose the members are, and the conflict says that it is not settled. */
#include "solve/classify.h"

#include "model/proof.h"
#include "model/tech/old-wiring.h"
#include "model/tech/pin-faults.h"
#include "solve/decide.h"

#include <glib/gi18n-lib.h>

enum
{
  N_STAGES = 5,
  MOST_BYSTANDERS = 4 /* nets that may stand around one that fails alone */
};

typedef struct
{
  GrlConflict *conflict;
  const GrlProblem *part; /* the conflict's members alone */
  const GrlBudget *budget;
  gboolean *is_late; /* time ran out on a question */
  gboolean *is_open; /* a question got no answer, for lack of time or of effort */
} Inquiry;

static gboolean
is_refuted (const Inquiry *self, const GrlProblem *less)
{
  g_autoptr (GrlDecision) decision =
      grl_decision_new (less, grl_conflict_question (self->conflict), NULL);
  GrlOutcome outcome = grl_decision_pursue (decision, N_STAGES, self->budget);

  *self->is_open |= outcome == GRL_UNKNOWN;
  *self->is_late |= outcome == GRL_UNKNOWN && grl_budget_is_spent (self->budget);
  return outcome == GRL_UNSAT;
}

static gboolean
is_port (const GrlProblem *problem, int index)
{
  const GrlFixed *fixed = grl_problem_fixed (problem, index);

  return fixed->net != GRL_NONE && grl_problem_fixed_is_live (problem, fixed)
         && grl_fixed_is_signal_wiring (fixed);
}

/* Switches off the ports of all nets but one, which may be GRL_NONE; such a net may then leave
 * anywhere. Returns whether there were any. */
static gboolean
drop_ports (GrlProblem *problem, int but_net)
{
  gboolean any = FALSE;

  for (int i = 0; i < grl_problem_n_fixed (problem); i++)
    if (is_port (problem, i) && grl_problem_fixed (problem, i)->net != but_net)
      {
        grl_problem_change_fixed (problem, i)->off = any = TRUE;
        grl_problem_change_net (problem, grl_problem_fixed (problem, i)->net)->leaves = TRUE;
      }
  return any;
}

static gboolean
has_ports (const GrlProblem *problem)
{
  for (int i = 0; i < grl_problem_n_fixed (problem); i++)
    if (is_port (problem, i))
      return TRUE;
  return FALSE;
}

static gboolean
blames_wiring (const Inquiry *self)
{
  for (int i = 0; i < grl_ints_len (self->conflict->obstacles); i++)
    if (grl_fixed_is_signal_wiring (
            grl_problem_fixed (self->part, grl_ints_at (self->conflict->obstacles, i))))
      return TRUE;
  return FALSE;
}

/* Whether the window's edge leaves out places where a via could stand on a cell's pin. */
static gboolean
is_cut (const GrlProblem *problem, int index)
{
  const GrlPin *pin = grl_problem_pin (problem, index);

  for (int i = 0; i < pin->real.n_shapes && pin->cell != GRL_NONE; i++)
    {
      int width = problem->grid->tech->layers[GRL_PLANE_LAYER (pin->real.shapes[i].plane)].width;

      if (!grl_box_covers (grl_box_grow (grl_grid_area (problem->grid), width),
                           pin->real.shapes[i].box))
        return TRUE;
    }
  return FALSE;
}

static gboolean
blames_cut_pin (const Inquiry *self)
{
  for (int i = 0; i < grl_ints_len (self->conflict->pins); i++)
    if (is_cut (self->part, grl_ints_at (self->conflict->pins, i)))
      return TRUE;
  return FALSE;
}

static gboolean
is_in_cell (int cell, int wanted)
{
  return cell != GRL_NONE && cell == wanted;
}

/* A window that holds the whole die has none. */
static gboolean
has_exit (const GrlGrid *grid)
{
  GrlBox all = grl_grid_extent (grid);

  for (int layer = 1; layer <= grid->n_layers; layer++)
    for (GrlSite site = { 0 }; grl_grid_next_in_extent (grid, layer, all, &site);)
      if (grl_grid_is_exit (grid, site))
        return TRUE;
  return FALSE;
}

/* Whether the conflict names only this pin, and metal of its cell. */
static gboolean
blames_only_own_cell (const Inquiry *self, int index)
{
  const GrlConflict *conflict = self->conflict;

  for (int i = 0; i < grl_ints_len (conflict->obstacles); i++)
    {
      const GrlFixed *fixed = grl_problem_fixed (self->part, grl_ints_at (conflict->obstacles, i));

      if (!grl_fixed_is_of_cell (fixed)
          || !is_in_cell (fixed->real.cell, grl_problem_pin (self->part, index)->cell))
        return FALSE;
    }
  return conflict->pins->len == 1 && conflict->nets->len <= 1;
}

/* The pin has only to leave the window; or, if nothing can, to reach the rest of its net. */
static gboolean
fails_in_own_cell (const Inquiry *self, int index)
{
  g_autoptr (GrlProblem) less = grl_problem_copy (self->part);
  GrlPin pin = *grl_problem_pin (less, index);
  gboolean leaves =
      grl_conflict_question (self->conflict) == GRL_QUESTION_ACCESS || has_exit (less->grid);
  gboolean is_less = FALSE;

  grl_problem_change_net (less, pin.net)->leaves |= leaves;
  for (int i = 0; i < grl_problem_n_fixed (less); i++)
    {
      GrlFixed *fixed = grl_problem_change_fixed (less, i);

      if (grl_problem_fixed_is_live (less, fixed) && (leaves || fixed->net != pin.net)
          && !(grl_fixed_is_of_cell (fixed) && is_in_cell (fixed->real.cell, pin.cell)))
        fixed->off = is_less = TRUE;
    }
  for (int i = grl_problem_n_pins (less); i-- > 0;)
    {
      GrlPin *other = grl_problem_change_pin (less, i);
      gboolean is_live = grl_problem_pin_is_live (less, other);

      if (i == index || (!leaves && other->net == pin.net))
        continue;
      is_less |= is_live && (!other->off || !is_in_cell (other->cell, pin.cell));
      other->off = TRUE;
      if (!is_in_cell (other->cell, pin.cell))
        g_array_remove_index (less->pins, i);
    }
  return !is_less || is_refuted (self, less)
         || (*self->is_late && blames_only_own_cell (self, index));
}

static gboolean
fails_alone (const Inquiry *self, int net)
{
  g_autoptr (GrlProblem) less = grl_problem_copy (self->part);

  drop_ports (less, net);
  for (int i = 0; i < grl_problem_n_pins (less); i++)
    grl_problem_change_pin (less, i)->off |= grl_problem_pin (less, i)->net != net;
  return is_refuted (self, less);
}

/* The net that fails while the others only lie there, or GRL_NONE. */
static int
find_lone_net (const Inquiry *self)
{
  const GArray *nets = self->conflict->nets;

  if (nets->len == 1)
    return grl_ints_at (nets, 0);
  for (int i = 0; i < grl_ints_len (nets) && nets->len <= 1 + MOST_BYSTANDERS; i++)
    if (!self->conflict->by_cut && fails_alone (self, grl_ints_at (nets, i)))
      return grl_ints_at (nets, i);
  return GRL_NONE;
}

static void
classify_whole (const Inquiry *self)
{
  GrlConflict *conflict = self->conflict;
  int net = find_lone_net (self);

  for (int i = 0; i < grl_ints_len (conflict->pins); i++)
    {
      int pin = grl_ints_at (conflict->pins, i);

      if (grl_problem_pin (self->part, pin)->net == net && !is_cut (self->part, pin)
          && fails_in_own_cell (self, pin))
        {
          conflict->class = GRL_CONFLICT_PIN_SHAPE;
          grl_ints_add (g_array_set_size (conflict->pins, 0), pin);
          return;
        }
    }
  conflict->class =
      net != GRL_NONE || conflict->nets->len < 2 ? GRL_CONFLICT_OBSTACLE : GRL_CONFLICT_CONGESTION;
  conflict->can_move = blames_wiring (self) || has_ports (self->part) || blames_cut_pin (self);
}

static void
classify_access (const Inquiry *self)
{
  GrlConflict *conflict = self->conflict;
  g_autoptr (GrlProblem) less = grl_problem_copy (self->part);
  gboolean needs_ports = drop_ports (less, GRL_NONE) && !is_refuted (self, less);

  conflict->can_move = needs_ports || blames_wiring (self) || blames_cut_pin (self);
  if (conflict->can_move)
    conflict->class = conflict->nets->len > 1 && (needs_ports || conflict->pins->len > 1)
                          ? GRL_CONFLICT_CONGESTION
                          : GRL_CONFLICT_OBSTACLE;
  else if (conflict->class == GRL_CONFLICT_PIN_SHAPE && conflict->pins->len == 1
           && !fails_in_own_cell (self, grl_ints_at (conflict->pins, 0)))
    conflict->class = GRL_CONFLICT_OBSTACLE;
}

/* A proof comes with its class, and names its walls, so nothing need be asked again. */
static void
classify_proof (const Inquiry *self)
{
  GrlConflict *conflict = self->conflict;
  const GrlProof *proof = conflict->proof;
  GrlBox inner = grl_box_grow (grl_grid_area (self->part->grid), -1);

  if (conflict->holds == GRL_HOLDS_ANY_ROUTER)
    return;
  conflict->can_move = blames_wiring (self) || blames_cut_pin (self) || proof->fixed != GRL_NONE;
  for (int i = 0; i < (int) proof->walls->len; i++)
    conflict->can_move |= grl_proof_wall (proof, i)->fixed != GRL_NONE
                          && is_port (self->part, grl_proof_wall (proof, i)->fixed);
  for (int i = 0; i < (int) proof->region->len; i++)
    conflict->can_move |= !grl_box_covers (inner, grl_shapes_at (proof->region, i)->box);
  if (conflict->can_move && conflict->class == GRL_CONFLICT_PIN_SHAPE)
    conflict->class = GRL_CONFLICT_OBSTACLE;
}

static void
add_sentence (GrlConflict *conflict, const char *sentence)
{
  g_autofree char *text = conflict->text;

  conflict->text = g_strconcat (text, " ", sentence, NULL);
}

void
grl_say_class_is_open (GrlConflict *conflict, gboolean is_late)
{
  if (is_late)
    add_sentence (conflict, _ ("Time ran out before the class of this conflict was settled, so "
                               "with more time it may name someone else to act."));
  else
    add_sentence (conflict, _ ("The search gave up before the class of this conflict was settled, "
                               "so someone else may have to act."));
}

static void
say_it_can_move (GrlConflict *conflict)
{
  add_sentence (conflict, _ ("This rests on the window’s edge or on signal wiring, which can "
                             "move: a larger window, with those nets free, may route."));
}

static gboolean
has_rough (const GrlReal *real, const GrlWall *wall)
{
  for (int i = 0; i < real->n_shapes; i++)
    if (real->shapes[i].rough && (wall == NULL || grl_box_equal (real->shapes[i].box, wall->box)))
      return TRUE;
  return FALSE;
}

/* A proof names its walls. Any other conflict may rest on all the metal of its members. */
static gboolean
rests_on_slant (const Inquiry *self)
{
  const GrlProblem *part = self->part;
  const GrlProof *proof = self->conflict->proof;
  gboolean found = FALSE;

  for (int i = 0; proof != NULL && i < (int) proof->walls->len; i++)
    {
      const GrlWall *wall = grl_proof_wall (proof, i);

      found |= wall->pin != GRL_NONE && has_rough (&grl_problem_pin (part, wall->pin)->real, wall);
      found |=
          wall->fixed != GRL_NONE && has_rough (&grl_problem_fixed (part, wall->fixed)->real, wall);
    }
  for (int i = 0; proof == NULL && i < grl_problem_n_pins (part); i++)
    found |= grl_ints_contain (self->conflict->nets, grl_problem_pin (part, i)->net)
             && has_rough (&grl_problem_pin (part, i)->real, NULL);
  for (int i = 0; proof == NULL && i < grl_ints_len (self->conflict->obstacles); i++)
    found |= has_rough (&grl_problem_fixed (part, grl_ints_at (self->conflict->obstacles, i))->real,
                        NULL);
  return found && self->conflict->holds != GRL_HOLDS_ANY_ROUTER;
}

static void
say_it_is_slanted (GrlConflict *conflict)
{
  g_autofree char *text = conflict->text;

  conflict->text = g_strconcat (text, " ",
                                _ ("This rests on boxes that stand for slanted shapes and cover "
                                   "more than they do: the real shapes may leave a way."),
                                NULL);
}

void
grl_classify (GrlConflict *conflict, const GrlProblem *problem, const GrlBudget *budget)
{
  g_autoptr (GArray) causes = grl_conflict_causes (conflict);
  g_autoptr (GrlProblem) part =
      grl_problem_restrict (problem, grl_conflict_question (conflict), causes);
  GrlBudget quiet = grl_budget_share (budget, 0);
  gboolean is_late = !conflict->minimal
                     && (conflict->nets->len > 1 || conflict->found_as == GRL_CONFLICT_OBSTACLE)
                     && grl_budget_is_spent (budget);
  gboolean is_open = FALSE;
  Inquiry self = { conflict, part, &quiet, &is_late, &is_open };

  g_assert (problem->grid->tech != NULL);
  quiet.progress = NULL;
  if (conflict->proof != NULL)
    classify_proof (&self);
  else if (grl_conflict_question (conflict) == GRL_QUESTION_WHOLE)
    classify_whole (&self);
  else
    classify_access (&self);
  if (rests_on_slant (&self))
    say_it_is_slanted (conflict);
  if (conflict->can_move)
    say_it_can_move (conflict);
  if (is_late && conflict->proof == NULL)
    grl_say_class_is_open (conflict, TRUE);
  else if (is_open && conflict->class != GRL_CONFLICT_PIN_SHAPE)
    grl_say_class_is_open (conflict, FALSE);
}

static GrlConflict *
conflict_of_fault (const GrlPinFault *fault, const GrlProblem *problem)
{
  GrlConflict *conflict = grl_conflict_new (GRL_CONFLICT_CONGESTION);
  GrlViolation violation = grl_pin_fault_to_violation (fault, problem);
  const GrlFixed *fixed =
      violation.b.fixed != GRL_NONE ? grl_problem_fixed (problem, violation.b.fixed) : NULL;
  int cell = fixed == NULL                  ? grl_problem_pin (problem, fault->other.owner)->cell
             : grl_fixed_is_of_cell (fixed) ? fixed->real.cell
                                            : GRL_NONE;

  conflict->pin_fault = fault->kind;
  conflict->class = fault->other.owner == fault->pin
                            || is_in_cell (cell, grl_problem_pin (problem, fault->pin)->cell)
                        ? GRL_CONFLICT_PIN_SHAPE
                        : GRL_CONFLICT_OBSTACLE;
  conflict->minimal = TRUE;
  conflict->can_move = fixed != NULL && grl_fixed_is_signal_wiring (fixed);
  conflict->holds = conflict->can_move ? GRL_HOLDS_THESE_TRACKS : GRL_HOLDS_ANY_ROUTER;
  grl_ints_add (conflict->pins, fault->pin);
  grl_ints_add (conflict->nets, fault->own.net);
  if (violation.b.net != GRL_NONE)
    grl_ints_add (conflict->nets, violation.b.net);
  else if (fixed != NULL)
    grl_ints_add (conflict->obstacles, violation.b.fixed);
  grl_ints_make_set (conflict->nets);
  g_array_append_val (conflict->violations, violation);
  conflict->text = grl_pin_fault_describe (fault, problem);
  if (conflict->can_move)
    say_it_can_move (conflict);
  return conflict;
}

/* Routing only adds metal, so a short stays; and it adds none above the router's layers, so a pin
 * up there stays apart. Neither depends on any grid. */
GrlAnswer *
grl_refute_by_pin (const GrlProblem *problem)
{
  g_autoptr (GArray) shapes = grl_problem_list_shapes (problem);
  g_autoptr (GArray) faults = grl_problem_find_pin_faults (problem, shapes);
  GrlAnswer *answer;

  if (faults->len == 0)
    return NULL;
  answer = grl_answer_new (problem);
  answer->verdict = GRL_VERDICT_UNROUTABLE;
  answer->method = "pin";
  answer->conflict = conflict_of_fault (grl_pin_faults_at (faults, 0), problem);
  return answer;
}

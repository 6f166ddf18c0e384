/* Who has to act on a conflict in a window. That follows from its members, and how much may be said
 * from how it was proved. */
#include "explain/steps/steps-private.h"

#include "model/proof.h"

#include <glib/gi18n-lib.h>

/* Of the things in the way, the first of each kind; GRL_NONE where there is none. */
typedef struct
{
  int wire, power, blockage, own_metal, neighbour;
} Blockers;

static gboolean
carries_pin (const GrlConflict *conflict, const GrlProblem *problem, int cell)
{
  for (int i = 0; i < grl_ints_len (conflict->pins); i++)
    if (grl_problem_pin (problem, grl_ints_at (conflict->pins, i))->cell == cell)
      return TRUE;
  return FALSE;
}

static Blockers
sort_blockers (const GrlConflict *conflict, const GrlProblem *problem)
{
  Blockers self = { GRL_NONE, GRL_NONE, GRL_NONE, GRL_NONE, GRL_NONE };
  g_autoptr (GArray) obstacles = g_array_copy (conflict->obstacles);
  const GrlGap *gap = conflict->proof != NULL ? grl_proof_nearest_miss (conflict->proof) : NULL;

  /* The walls of the narrowest gap have the least way to go. */
  for (guint i = 0; gap != NULL && i < G_N_ELEMENTS (gap->walls); i++)
    if (grl_proof_wall (conflict->proof, gap->walls[i])->fixed != GRL_NONE)
      g_array_prepend_val (obstacles, grl_proof_wall (conflict->proof, gap->walls[i])->fixed);
  for (int i = grl_ints_len (obstacles); i-- > 0;)
    {
      int index = grl_ints_at (obstacles, i);
      const GrlFixed *fixed = grl_problem_fixed (problem, index);
      GrlShapeKind kind = grl_fixed_kind (fixed);

      *(grl_fixed_is_of_cell (fixed) ? (
            carries_pin (conflict, problem, fixed->real.cell) ? &self.own_metal : &self.neighbour)
        : kind == GRL_SHAPE_WIRE                                            ? &self.wire
        : kind == GRL_SHAPE_SPECIAL && g_strcmp0 (fixed->name, "FILL") != 0 ? &self.power
                                                                            : &self.blockage) =
          index;
    }
  return self;
}

static const GrlCell *
cell_of_pin (const GrlProblem *problem, int pin)
{
  int cell = pin != GRL_NONE ? grl_problem_pin (problem, pin)->cell : GRL_NONE;

  return cell != GRL_NONE ? grl_problem_cell (problem, cell) : NULL;
}

static const char *
type_of (const GrlCell *cell)
{
  return cell->type != NULL ? cell->type : cell->name;
}

static void
advise_on_flaw (GString *text, GrlFlaw flaw, const GrlProblem *problem)
{
  const GrlCell *cell = cell_of_pin (problem, flaw.pin);
  const GrlTech *tech = problem->grid->tech;
  const char *pin = grl_problem_pin (problem, flaw.pin)->name;

  if (flaw.kind == GRL_FLAW_TOO_HIGH)
    grl_say (text, _ ("Whoever sets up the router must allow %s, or pin %s must come down to %s."),
             tech->layers[flaw.layer].name, pin, tech->layers[tech->router.top].name);
  else if (flaw.kind == GRL_FLAW_OFF_TRACK)
    grl_say (text, _ ("It is for the floorplanner to move %s by %s µm, onto a track."),
             cell != NULL ? cell->name : pin, grl_tech_length (tech, ABS (flaw.offset)).text);
  else if (cell != NULL)
    grl_say (text, _ ("It is for whoever drew %s to make the pin as wide as a wire."),
             type_of (cell));
  else
    grl_say (text, _ ("It is for the floorplanner to make pin %s as wide as a wire."), pin);
}

/* NULL for GRL_NONE. */
static char *
name_of (const GrlProblem *problem, int obstacle, GrlBox near)
{
  return obstacle != GRL_NONE ? grl_fixed_name_real (problem, obstacle, near) : NULL;
}

/* The pin that the trouble is at, or GRL_NONE. */
static int
find_victim (const GrlConflict *conflict)
{
  if (conflict->proof != NULL && conflict->proof->kind == GRL_PROOF_POCKET)
    return conflict->proof->pin;
  return conflict->pins->len > 0 && conflict->class != GRL_CONFLICT_CONGESTION
             ? grl_ints_at (conflict->pins, 0)
             : GRL_NONE;
}

static void
advise_on_blockers (GString *text, const GrlConflict *conflict, const GrlProblem *problem)
{
  Blockers in_way = sort_blockers (conflict, problem);
  int victim = find_victim (conflict);
  const GrlCell *cell = cell_of_pin (problem, victim);
  const GrlReal *real = victim != GRL_NONE ? &grl_problem_pin (problem, victim)->real : NULL;
  GrlBox near = real != NULL && real->n_shapes > 0 ? real->shapes[0].box : GRL_BOX_EMPTY;
  g_autofree char *wire = name_of (problem, in_way.wire, near);
  g_autofree char *power = name_of (problem, in_way.power, near);
  g_autofree char *blockage = name_of (problem, in_way.blockage, near);

  if (wire != NULL)
    grl_say (
        text,
        _ ("The router can move %s, which is fixed only in this window; a larger one may free it."),
        wire);
  if (power != NULL)
    grl_say (text, _ ("Whoever owns the power grid can move or trim %s."), power);
  if (blockage != NULL)
    grl_say (text, _ ("The floorplanner can move or trim %s."), blockage);
  if (in_way.neighbour != GRL_NONE)
    {
      const GrlCell *other =
          grl_problem_cell (problem, grl_problem_fixed (problem, in_way.neighbour)->real.cell);

      grl_say (text,
               other->play > 0 ? _ ("The floorplanner can move macro %s out of the way.")
                               : _ ("The placer can move cell %s out of the way."),
               other->name);
    }
  if (in_way.own_metal != GRL_NONE)
    grl_say (text, _ ("Whoever drew %s can clear its own metal from around the pin."),
             type_of (grl_problem_cell (problem,
                                        grl_problem_fixed (problem, in_way.own_metal)->real.cell)));
  if (victim == GRL_NONE
      || (in_way.power == GRL_NONE && in_way.blockage == GRL_NONE && in_way.neighbour == GRL_NONE))
    return;
  if (cell != NULL)
    grl_say (text,
             cell->play > 0 ? _ ("Or the floorplanner can move macro %s.")
                            : _ ("Or the placer can move cell %s."),
             cell->name);
  else
    grl_say (text, _ ("Or the floorplanner can move pin %s."),
             grl_problem_pin (problem, victim)->name);
}

static void
advise_on_rest (GString *text, const GrlConflict *conflict, const GrlProblem *problem)
{
  g_autoptr (GArray) cells = grl_conflict_list_cells (conflict, problem);

  if (conflict->class == GRL_CONFLICT_CONGESTION && conflict->nets->len > 1)
    grl_say (text, "%s",
             _ ("The global router can send one of the nets another way, or be given another "
                "layer."));
  else if (text->len == 0 && (conflict->can_move || conflict->pins->len == 0))
    grl_say (text, "%s",
             _ ("It is for the router to move the wiring at the window’s edge. Try a larger window "
                "before any change to the design."));
  else if (text->len > 0)
    return;
  else if (grl_ints_contain (cells, GRL_NONE))
    grl_say (text, "%s", _ ("It is for the floorplanner to move or reshape the IO pin."));
  else if (cells->len > 1)
    grl_say (text, "%s",
             _ ("The pins are on different cells, so it is for the placer to move them apart or "
                "flip one."));
  else
    grl_say (text, _ ("Only %s takes part, so it is for whoever drew it to change its pins."),
             type_of (grl_problem_cell (problem, grl_ints_at (cells, 0))));
}

char *
grl_advise_on_window (const GrlConflict *conflict, const GrlProblem *problem, gboolean is_shorted)
{
  GString *text = g_string_new (NULL);
  GrlFlaw flaw = is_shorted ? (GrlFlaw){ 0 } : grl_conflict_find_flaw (conflict, problem);

  if (flaw.kind != GRL_FLAW_NONE)
    advise_on_flaw (text, flaw, problem);
  else
    {
      advise_on_blockers (text, conflict, problem);
      advise_on_rest (text, conflict, problem);
    }
  if (conflict->holds == GRL_HOLDS_ANY_ROUTER)
    g_string_prepend (g_string_prepend_c (text, ' '), _ ("No router can fix this."));
  else if (conflict->proof != NULL)
    grl_say (text, "%s", _ ("A larger window, or more layers, may also help."));
  else if (!is_shorted && flaw.kind == GRL_FLAW_NONE)
    grl_say (text, "%s", _ ("A router with other tracks or access points is not ruled out."));
  return g_string_free (text, FALSE);
}

#include "scene/draw/draw-steps.h"

#include "scene/draw/draw-misses.h"

#include <glib/gi18n-lib.h>

/* More notes than these would hide what they point at. */
#define MOST_MEASURES 2
#define MOST_REASONS 3

/* In pitches: the zones around a line end have to stay in sight. */
#define NOTE_CLEARANCE 1.2

/* In pitches: a pin of a design has more access points than there is room to mark. */
#define MARK_DISTANCE 0.8

static void
draw_claims (GrlScene *scene, const GrlProblem *problem, const GArray *claims)
{
  g_autoptr (GrlRouting) metal = grl_routing_new ();

  for (guint i = 0; i < claims->len; i++)
    grl_routing_add_part (metal, problem->grid, g_array_index (claims, GrlClaim, i).net,
                          g_array_index (claims, GrlClaim, i).part);
  grl_routing_tidy (metal);
  grl_draw_routing (scene, problem, metal);
  for (guint i = 0; i < claims->len; i++)
    if (grl_part_is_line_end (g_array_index (claims, GrlClaim, i).part))
      grl_draw_part (scene, g_array_index (claims, GrlClaim, i).part, GRL_INK_TERMINAL,
                     g_array_index (claims, GrlClaim, i).net);
}

/* Of the exclusions that have one rule and one culprit, the one that misses by the least is
 * measured. Where there is nothing to measure, that is the first. */
static gboolean
stands_for_its_kind (const GrlProblem *problem, const GrlStep *step, guint index)
{
  const GrlExclusion *own = grl_step_exclusion (step, index);
  GrlMeasure own_measure = { 0 };

  grl_exclusion_measure (own, problem, &own_measure);
  for (guint i = 0; i < step->excluded->len; i++)
    {
      const GrlExclusion *other = grl_step_exclusion (step, i);
      GrlMeasure measure = { 0 };

      grl_exclusion_measure (other, problem, &measure);
      if (other->rule == own->rule && grl_part_equal (other->by.part, own->by.part)
          && (measure.actual > own_measure.actual
              || (measure.actual == own_measure.actual && i < index)))
        return FALSE;
    }
  return TRUE;
}

static void
draw_exclusion (GrlScene *scene, const GrlProblem *problem, const GrlExclusion *why,
                gboolean with_measure)
{
  if (why->rule == GRL_NO_RULE)
    return;
  grl_draw_zone (scene, problem, why->rule, why->by.part);
  if (with_measure)
    grl_draw_measure (scene, problem, why->rule, why->by.part, why->part);
}

/* The marks that a picture has so far, to keep them apart. */
typedef struct
{
  GrlScene *scene;
  GArray *taken; /* of GrlShape */
} Marking;

static void
mark_if_room (Marking *self, GrlPart part, GrlFigureKind mark, GrlInk ink)
{
  const GrlGrid *grid = self->scene->grid;
  GrlBox at = grl_box_at (grl_box_centre (grl_grid_run_box (grid, grl_part_run (grid, part))));

  for (int i = 0; i < (int) self->taken->len; i++)
    if (grl_box_touches (grl_shapes_at (self->taken, i)->box, at))
      return;
  if (grid->tech != NULL)
    grl_shapes_add (self->taken,
                    grl_shape_on (0, grl_box_grow (at, (int) (MARK_DISTANCE * self->scene->pitch)),
                                  GRL_SHAPE_WIRE));
  grl_draw_mark (self->scene, part, mark, ink);
}

/* A reason is drawn with the metal that it tries. Those of cures lie on their first, so they are
 * drawn only as far as there are notes for them. */
static void
draw_reasons (Marking *marking, const GrlProblem *problem, const GrlStep *step)
{
  GrlScene *scene = marking->scene;

  for (guint i = 0; i < MIN (grl_step_n_reasons (step), MOST_REASONS); i++)
    {
      const GrlReason *reason = grl_step_reason (step, i);

      draw_claims (scene, problem, reason->tried);
      grl_draw_miss (scene, &reason->miss);
      grl_shapes_add (
          marking->taken,
          grl_shape_on (0,
                        grl_box_grow (grl_box_union (reason->miss.box, grl_box_at (grl_box_centre (
                                                                           reason->miss.a.box))),
                                      (int) (scene->pitch / 2)),
                        GRL_SHAPE_WIRE));
    }
}

static void
draw_exclusions (GrlScene *scene, const GrlProblem *problem, const GrlStep *step)
{
  g_autoptr (GArray) taken = grl_shapes_new ();
  Marking marking = { scene, taken };
  int n_measures = 0;

  draw_reasons (&marking, problem, step);
  for (guint i = 0; i < step->choices->len && step->detail != NULL && step->choices->len > 1; i++)
    mark_if_room (&marking, grl_step_choice (step, i), GRL_FIGURE_RING, GRL_INK_GOOD);
  for (guint i = 0; i < step->excluded->len; i++)
    {
      const GrlExclusion *why = grl_step_exclusion (step, i);

      if (why->rule != GRL_NO_RULE && !grl_rule_get (why->rule)->physical
          && stands_for_its_kind (problem, step, i))
        draw_exclusion (scene, problem, why, n_measures++ < MOST_MEASURES);
    }
  for (guint i = 0; i < step->excluded->len; i++)
    mark_if_room (&marking,
                  grl_need_locate (&step->need, problem->grid, grl_step_exclusion (step, i)->part),
                  GRL_FIGURE_CROSS, GRL_INK_CONFLICT);
}

static void
name_need (GrlScene *scene, const GrlProblem *problem, const GrlStep *step)
{
  guint n_choices = step->choices->len;
  GrlInk ink = n_choices == 0 ? GRL_INK_CONFLICT : GRL_INK_GOOD;
  g_autofree char *name = step->need.pin != GRL_NONE
                              ? grl_pin_phrase (problem, step->need.pin)
                              : g_strdup (grl_problem_net (problem, step->need.net)->name);
  g_autofree char *outcome =
      n_choices == 0
          ? g_strdup (_ ("Dead end"))
          : g_strdup_printf (
              g_dngettext (GETTEXT_PACKAGE, "Only %u choice", "%u choices", n_choices), n_choices);
  g_autofree char *text = g_strjoin ("\n", outcome, name, NULL);
  GrlRun run = step->need.kind == GRL_NEED_VIA ? grl_problem_pin (problem, step->need.pin)->run
                                               : grl_run_between (step->need.site, step->need.site);
  double clearance = step->need.kind == GRL_NEED_VIA ? 0 : NOTE_CLEARANCE * scene->pitch;

  grl_scene_add (scene, (GrlFigure){ GRL_FIGURE_NOTE, ink, run.layer,
                                     grl_rect_grow (grl_run_rect (scene, run), clearance), text });
}

static void
draw_deduction (GrlScene *scene, const GrlProblem *problem, const GrlStep *step)
{
  g_autoptr (GArray) claims = g_array_copy (step->metal);

  for (guint i = 0; i < step->sites->len && step->need.kind == GRL_NEED_PATH; i++)
    grl_draw_mark (scene, (GrlPart){ GRL_PART_METAL, g_array_index (step->sites, GrlSite, i) },
                   GRL_FIGURE_DOT, GRL_INK_ACCENT);
  if (step->type == GRL_STEP_FORCED && step->need.kind == GRL_NEED_END)
    grl_need_claim (&step->need, problem->grid, grl_step_choice (step, 0), claims);
  draw_claims (scene, problem, claims);
  draw_exclusions (scene, problem, step);
  for (guint i = 0; i < step->choices->len && (step->detail == NULL || step->choices->len == 1);
       i++)
    grl_draw_mark (scene, grl_step_choice (step, i), GRL_FIGURE_RING, GRL_INK_GOOD);
  name_need (scene, problem, step);
  if (step->n_fresh > 0)
    {
      GrlPart supposed = g_array_index (step->metal, GrlClaim, step->metal->len - 1).part;

      grl_draw_mark (scene, supposed, GRL_FIGURE_RING, GRL_INK_ACCENT);
      grl_draw_note (scene, supposed, GRL_INK_ACCENT, _ ("Suppose"));
    }
}

static void
draw_gaps (GrlScene *scene, const GrlStep *step)
{
  g_autofree char *text = g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "Room for %u net", "Room for %u nets", step->sites->len),
      step->sites->len);

  for (guint i = 0; i < step->sites->len; i++)
    {
      GrlPart gap = { GRL_PART_METAL, g_array_index (step->sites, GrlSite, i) };

      grl_draw_mark (scene, gap, GRL_FIGURE_RING, GRL_INK_CONFLICT);
      if (i == 0)
        grl_draw_note (scene, gap, GRL_INK_CONFLICT, text);
    }
}

static void
draw_contested_area (GrlScene *scene, const GrlStep *step)
{
  GrlSite first = g_array_index (step->sites, GrlSite, 0);
  GrlSite last = g_array_index (step->sites, GrlSite, step->sites->len - 1);
  GrlRect area = grl_run_rect (scene, grl_run_between (first, last));
  const GrlRect sides[] = { { area.x0, area.y0, area.x1, area.y0 },
                            { area.x1, area.y0, area.x1, area.y1 },
                            { area.x0, area.y1, area.x1, area.y1 },
                            { area.x0, area.y0, area.x0, area.y1 } };

  for (guint i = 0; i < G_N_ELEMENTS (sides); i++)
    grl_scene_add (scene, (GrlFigure){ .kind = GRL_FIGURE_LINE,
                                       .layer = first.layer,
                                       .at = sides[i],
                                       .ink = GRL_INK_CONFLICT });
  grl_draw_note (scene, (GrlPart){ GRL_PART_METAL, last }, GRL_INK_CONFLICT,
                 _ ("Too little room in here"));
}

/* One net's way from terminal to terminal. */
typedef struct
{
  int net;
  double share; /* of a terminal's height: each net has its own, so that no line hides another */
  GrlRect last;
} Flight;

static void
fly_to (GrlScene *scene, Flight *flight, GrlRun run)
{
  GrlRect span = grl_rect_from_box (grl_grid_run_box (scene->grid, run));
  double x = grl_rect_centre_x (span), y = span.y0 + flight->share * grl_rect_height (span);

  if (!grl_rect_is_empty (flight->last))
    grl_scene_add (scene, (GrlFigure){ GRL_FIGURE_LINE,
                                       GRL_INK_ACCENT,
                                       GRL_ALL_LAYERS,
                                       { flight->last.x0, flight->last.y0, x, y },
                                       .owner = grl_object_net (flight->net) });
  flight->last = (GrlRect){ x, y, x, y };
}

static void
draw_flight_lines (GrlScene *scene, const GrlProblem *problem, const GArray *nets)
{
  for (int k = 0; k < grl_ints_len (nets); k++)
    {
      Flight flight = { grl_ints_at (nets, k), (k + 0.5) / nets->len, GRL_RECT_EMPTY };

      for (int i = 0; i < grl_problem_n_pins (problem); i++)
        if (grl_problem_pin (problem, i)->net == flight.net && !grl_problem_pin (problem, i)->off)
          fly_to (scene, &flight, grl_problem_pin (problem, i)->run);
      for (int i = 0; i < grl_problem_n_fixed (problem); i++)
        if (grl_problem_fixed (problem, i)->net == flight.net
            && !grl_problem_fixed (problem, i)->off)
          fly_to (scene, &flight, grl_problem_fixed (problem, i)->run);
    }
}

GrlScene *
grl_draw_step (const GrlScene *base, const GrlExplanation *explanation, int index)
{
  const GrlProblem *problem = explanation->problem;
  const GrlConflict *conflict = explanation->conflict;
  const GrlStep *step = grl_explanation_step (explanation, index);
  GrlScene *scene;

  if (step->type == GRL_STEP_CONCLUSION)
    return grl_draw_conflict (base, problem, conflict);
  scene = grl_draw_conflict_members (base, problem, conflict);
  if (grl_step_has_need (step))
    draw_deduction (scene, problem, step);
  else if (grl_step_n_reasons (step) > 0)
    {
      if (step->detail->attempt != NULL)
        grl_draw_routing (scene, problem, step->detail->attempt);
      grl_draw_miss (scene, &grl_step_reason (step, 0)->miss);
    }
  else if (step->type == GRL_STEP_NEAR_MISS)
    {
      grl_draw_routing (scene, problem, conflict->attempt);
      grl_draw_violation (scene, problem, conflict->attempt, &step->violation);
    }
  else if (step->type == GRL_STEP_FAULT)
    grl_draw_flaw (scene, problem, step->detail->flaw);
  else if (conflict->proof != NULL)
    grl_draw_proof (scene, problem, conflict->proof, step->type);
  else if (conflict->by_cut)
    draw_gaps (scene, step);
  else if (step->sites->len > 0)
    draw_contested_area (scene, step);
  if (step->type == GRL_STEP_RIVALS)
    draw_flight_lines (scene, problem, conflict->nets);
  return scene;
}

GrlRect
grl_steps_extent (const GrlScene *base, const GrlExplanation *explanation)
{
  GrlRect extent = GRL_RECT_EMPTY;

  for (int i = 0; i < grl_explanation_n_steps (explanation); i++)
    {
      g_autoptr (GrlScene) step = grl_draw_step (base, explanation, i);

      extent = grl_rect_union (extent, grl_scene_focus (step));
    }
  return extent;
}

/* The routing is checked under the old rules: what they would forbid is what the fix is for. */
static void
draw_relaxations (GrlScene *scene, const GrlProblem *before, const GrlAnswer *after)
{
  g_autoptr (GrlProblem) strict = grl_problem_copy (after->problem);
  g_autoptr (GArray) violations = NULL;

  strict->rules = before->rules;
  g_array_set_size (strict->waivers, MIN (strict->waivers->len, before->waivers->len));
  violations = grl_check_rules (strict, after->routing);
  for (guint i = 0; i < violations->len; i++)
    {
      const GrlViolation *violation = &g_array_index (violations, GrlViolation, i);

      grl_draw_mark (scene, violation->a.part, GRL_FIGURE_RING, GRL_INK_GOOD);
      grl_draw_mark (scene, violation->b.part, GRL_FIGURE_RING, GRL_INK_GOOD);
      if (i == 0)
        grl_draw_note (scene, violation->a.part, GRL_INK_GOOD, _ ("Now allowed"));
    }
}

GrlScene *
grl_draw_fix (const GrlProblem *before, const GrlAnswer *after)
{
  g_autoptr (GrlScene) old = grl_draw_problem (before, NULL);
  g_autoptr (GrlScene) new = grl_draw_problem (after->problem, NULL);
  g_autoptr (GrlScene) changes = grl_draw_changes (old, new);
  GrlScene *scene = grl_scene_new_overlay (new);
  GrlSceneCursor cursor = { 0 };

  /* The marks alone: a second copy of the new metal would hide the vias on it. */
  for (const GrlFigure *figure; (figure = grl_scene_next (changes, &cursor)) != NULL;)
    if (figure->ink == GRL_INK_GOOD || figure->ink == GRL_INK_ZONE)
      grl_scene_add (scene, *figure);
  if (after->routing != NULL)
    draw_relaxations (scene, before, after);
  return scene;
}

static void
mark_reply (GrlScene *scene, const GrlReply *reply)
{
  if (reply->verdict == GRL_VERDICT_UNKNOWN)
    grl_draw_mark (scene, reply->part, GRL_FIGURE_RING, GRL_INK_ACCENT);
  else if (reply->verdict == GRL_VERDICT_ROUTABLE)
    grl_draw_mark (scene, reply->part, GRL_FIGURE_TICK, GRL_INK_GOOD);
  else
    grl_draw_mark (scene, reply->part, GRL_FIGURE_CROSS, GRL_INK_CONFLICT);
}

GrlScene *
grl_draw_reply (const GrlScene *base, const GrlReply *reply)
{
  GrlScene *scene = grl_scene_new_overlay (base);
  GrlObject culprit = reply->ban.by.fixed != GRL_NONE
                          ? (GrlObject){ GRL_OBJECT_FIXED, reply->ban.by.fixed }
                          : grl_object_net (reply->ban.by.net);

  scene->dims = reply->routing != NULL || reply->is_banned;
  if (reply->routing != NULL)
    {
      g_autoptr (GrlScene) routed = grl_draw_problem (reply->problem, reply->routing);
      g_autoptr (GArray) nets = g_array_new (FALSE, FALSE, sizeof (GrlObject));

      for (int net = 0; net < grl_problem_n_nets (reply->problem); net++)
        g_array_append_vals (nets, &(GrlObject){ GRL_OBJECT_NET, net }, 1);
      grl_scene_copy_objects (scene, routed, (GrlObject *) (gpointer) nets->data, (int) nets->len);
      grl_draw_note (scene, reply->part, GRL_INK_GOOD,
                     grl_problem_net (reply->problem, reply->net)->name);
    }
  if (reply->is_banned)
    {
      GrlMiss miss = grl_miss_of_ban (reply->problem, &reply->ban);

      grl_scene_copy_objects (scene, base, &culprit, 1);
      if (miss.plane != 0)
        grl_draw_miss (scene, &miss);
      else
        draw_exclusion (scene, reply->problem, &reply->ban, TRUE);
    }
  if (grl_grid_has_site (reply->problem->grid, reply->part.site))
    mark_reply (scene, reply);
  return scene;
}

GrlScene *
grl_draw_access (const GrlScene *base, int pin, const GPtrArray *replies)
{
  GrlScene *scene = grl_scene_new_overlay (base);

  scene->dims = TRUE;
  grl_scene_copy_objects (scene, base, &(GrlObject){ GRL_OBJECT_PIN, pin }, 1);
  for (guint i = 0; i < replies->len; i++)
    mark_reply (scene, replies->pdata[i]);
  return scene;
}

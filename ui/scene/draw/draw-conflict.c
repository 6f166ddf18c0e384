#include "scene/draw/draw-misses.h"

#include "model/words/title.h"

#include <glib/gi18n-lib.h>

/* More notes than these would hide what they point at. */
#define MOST_NAMED_MEMBERS 4
#define MOST_VIOLATIONS 3
#define MOST_FLIGHT_NETS 16

#define ACCESS_LAYER 2

static void
add_objects (GArray *objects, GrlObjectKind kind, const GArray *indices)
{
  for (int i = 0; i < grl_ints_len (indices); i++)
    {
      GrlObject object = { kind, grl_ints_at (indices, i) };

      g_array_append_val (objects, object);
    }
}

/* In a conflict of access, a net's fixed metal matters only on the layer above the pins. */
static gboolean
takes_part (const GrlFixed *fixed, const GrlConflict *conflict)
{
  return grl_ints_contain (conflict->nets, fixed->net)
         && (conflict->found_as == GRL_CONFLICT_CONGESTION || conflict->pins->len == 0
             || fixed->run.layer <= ACCESS_LAYER);
}

/* The conflict's own pins and obstacles, and the fixed metal of its nets; for a proof on free
 * space, also the pins that those nets have to reach. */
static GArray *
list_members (const GrlProblem *problem, const GrlConflict *conflict)
{
  GArray *objects = g_array_new (FALSE, FALSE, sizeof (GrlObject));
  g_autoptr (GArray) ports = grl_ints_new ();

  for (int i = 0; i < grl_problem_n_fixed (problem); i++)
    if (takes_part (grl_problem_fixed (problem, i), conflict))
      grl_ints_add (ports, i);
  for (int i = 0; i < grl_problem_n_pins (problem) && conflict->proof != NULL; i++)
    if (grl_ints_contain (conflict->nets, grl_problem_pin (problem, i)->net)
        && !grl_ints_contain (conflict->pins, i))
      g_array_append_vals (objects, &(GrlObject){ GRL_OBJECT_PIN, i }, 1);
  add_objects (objects, GRL_OBJECT_PIN, conflict->pins);
  add_objects (objects, GRL_OBJECT_FIXED, conflict->obstacles);
  add_objects (objects, GRL_OBJECT_FIXED, ports);
  return objects;
}

/* In the flat view, a keep-out on a higher layer is painted over the pin. */
static gboolean
is_covered (const GrlScene *members, const GrlFigure *pin)
{
  GrlSceneCursor cursor = { .depth = GRL_DEPTH_METAL };

  for (const GrlFigure *figure; (figure = grl_scene_next (members, &cursor)) != NULL;)
    if (figure->kind == GRL_FIGURE_RECT && figure->ink == GRL_INK_OBSTACLE
        && figure->layer > pin->layer
        && !grl_rect_is_empty (grl_rect_intersection (figure->at, pin->at)))
      return TRUE;
  return FALSE;
}

static void
outline_covered_pins (GrlScene *scene, const GrlScene *members)
{
  GrlSceneCursor cursor = { .depth = GRL_DEPTH_METAL };

  for (const GrlFigure *figure; (figure = grl_scene_next (members, &cursor)) != NULL;)
    if (figure->kind == GRL_FIGURE_RECT && figure->ink == GRL_INK_TERMINAL
        && figure->object.kind == GRL_OBJECT_PIN && is_covered (members, figure))
      grl_scene_add (scene,
                     (GrlFigure){ GRL_FIGURE_RECT, GRL_INK_CONFLICT, figure->layer, figure->at });
}

GrlScene *
grl_draw_conflict_members (const GrlScene *base, const GrlProblem *problem,
                           const GrlConflict *conflict)
{
  g_autoptr (GArray) members = list_members (problem, conflict);
  g_autoptr (GrlScene) whole = grl_scene_new_overlay (base);
  GrlScene *scene = grl_scene_new_overlay (base);
  GrlSceneCursor cursor = { 0 };

  scene->dims = TRUE;
  grl_scene_copy_objects (whole, base, (GrlObject *) (gpointer) members->data, (int) members->len);

  /* The name written along a pin would lie under the vias and marks that are drawn on it. */
  for (const GrlFigure *figure; (figure = grl_scene_next (whole, &cursor)) != NULL;)
    if (figure->kind != GRL_FIGURE_LABEL || figure->object.kind != GRL_OBJECT_PIN
        || figure->ink != GRL_INK_TERMINAL || conflict->pins->len > MOST_NAMED_MEMBERS)
      grl_scene_add (scene, *figure);
  if (problem->grid->tech != NULL)
    outline_covered_pins (scene, whole);
  return scene;
}

/* Only a sparse picture has room for the names where its layers lie on each other. */
static void
name_members (GrlScene *scene, const GrlScene *base, const GrlProblem *problem,
              const GrlConflict *conflict)
{
  if (conflict->pins->len > MOST_NAMED_MEMBERS)
    return;
  for (int i = 0; i < grl_ints_len (conflict->pins); i++)
    {
      const GrlPin *pin = grl_problem_pin (problem, grl_ints_at (conflict->pins, i));
      g_autofree char *text =
          pin->net == GRL_NONE
              ? g_strdup (pin->name)
              : g_strdup_printf ("%s · %s", pin->label != NULL ? pin->label : pin->name,
                                 grl_problem_net (problem, pin->net)->name);

      grl_scene_add (scene, (GrlFigure){ GRL_FIGURE_NOTE, GRL_INK_TERMINAL, pin->run.layer,
                                         grl_run_rect (scene, pin->run), text,
                                         .alone = !base->is_sparse });
    }
}

void
grl_draw_cut (GrlScene *scene, const GrlConflict *conflict)
{
  g_autofree char *room = g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "Room for %u net", "Room for %u nets", conflict->cut->len),
      conflict->cut->len);
  g_autofree char *text =
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%s\nbut %u must get through",
                                    "%s\nbut %u must get through", conflict->nets->len),
                       room, conflict->nets->len);

  for (guint i = 0; i < conflict->cut->len; i++)
    {
      GrlPart vertex = { GRL_PART_METAL, g_array_index (conflict->cut, GrlSite, i) };

      grl_draw_mark (scene, vertex, GRL_FIGURE_RING, GRL_INK_CONFLICT);
      grl_draw_mark (scene, vertex, GRL_FIGURE_DOT, GRL_INK_CONFLICT);
      if (i == 0)
        grl_draw_note (scene, vertex, GRL_INK_CONFLICT, text);
    }
}

/* Dashed lines from pin to pin of each net: what would have to cross the crowded place. Each net
 * takes its own height on the pins, so that the lines do not lie on each other. */
static void
draw_flight_lines (GrlScene *scene, const GrlProblem *problem, const GrlConflict *conflict)
{
  int n_nets = grl_ints_len (conflict->nets);

  for (int i = 0; n_nets <= MOST_FLIGHT_NETS && i < n_nets; i++)
    {
      GrlFigure line = { GRL_FIGURE_LINE, GRL_INK_OFF };
      gboolean has_start = FALSE;

      for (int p = 0; p < grl_problem_n_pins (problem); p++)
        {
          const GrlPin *pin = grl_problem_pin (problem, p);
          GrlRect bar = grl_rect_from_box (grl_grid_run_box (problem->grid, pin->run));

          if (pin->net != grl_ints_at (conflict->nets, i) || pin->off)
            continue;
          line.at = (GrlRect){ line.at.x1, line.at.y1, grl_rect_centre_x (bar),
                               bar.y0 + grl_rect_height (bar) * (i + 0.5) / n_nets };
          for (line.layer = 1; has_start && line.layer <= MIN (ACCESS_LAYER, scene->n_layers);
               line.layer++)
            {
              line.alone = line.layer > 1;
              grl_scene_add (scene, line);
            }
          has_start = TRUE;
        }
    }
}

/* One defect may be reported for each rectangle that it concerns. */
static void
draw_violations (GrlScene *scene, const GrlProblem *problem, const GrlConflict *conflict)
{
  const GArray *violations = conflict->violations;
  const GrlViolation *drawn[MOST_VIOLATIONS];
  int n_drawn = 0;

  for (guint i = 0; i < violations->len && n_drawn < MOST_VIOLATIONS; i++)
    {
      const GrlViolation *violation = &g_array_index (violations, GrlViolation, i);
      gboolean is_repeat = FALSE;

      for (int k = 0; k < n_drawn; k++)
        is_repeat |= drawn[k]->kind == violation->kind && drawn[k]->rule == violation->rule
                     && grl_site_equal (drawn[k]->a.part.site, violation->a.part.site);
      if (is_repeat)
        continue;
      drawn[n_drawn++] = violation;
      grl_draw_violation (scene, problem, conflict->attempt, violation);
    }
}

static gboolean
has_notes (const GrlScene *scene)
{
  return grl_scene_next (scene, &(GrlSceneCursor){ .depth = GRL_DEPTH_NOTES }) != NULL;
}

static void
append_titles (GString *text, GrlRuleMask rules)
{
  for (GrlRuleId rule = 0; rule < GRL_N_RULES; rule++)
    if (rules & GRL_RULE_BIT (rule))
      g_string_append_printf (text, "\n%s", _ (grl_rule_get (rule)->title));
}

/* With no violation or cut to point at, one note on a member names the rules. */
static void
name_rules (GrlScene *scene, const GrlProblem *problem, const GrlConflict *conflict)
{
  g_autoptr (GString) text = g_string_new (grl_conflict_title (conflict, problem));
  const GrlFigure *member = grl_scene_next (scene, &(GrlSceneCursor){ .depth = GRL_DEPTH_METAL });

  append_titles (text, conflict->rules);
  if (member != NULL)
    grl_scene_add (scene, (GrlFigure){ GRL_FIGURE_NOTE, GRL_INK_CONFLICT, member->layer, member->at,
                                       text->str });
}

/* A near miss breaks few of the conflict's rules. The others are named at an obstacle or a pin. */
static void
name_other_rules (GrlScene *scene, const GrlProblem *problem, const GrlConflict *conflict)
{
  g_autoptr (GString) text = g_string_new (_ ("Other attempts break"));
  GrlRuleMask others = conflict->rules;
  GrlRect trouble = grl_scene_focus (scene), metal;
  double x, y;
  GrlRun run;

  for (guint i = 0; i < conflict->violations->len; i++)
    others &= ~GRL_RULE_BIT (g_array_index (conflict->violations, GrlViolation, i).rule);
  if (others == 0 || !conflict->minimal || conflict->obstacles->len + conflict->pins->len == 0)
    return;
  append_titles (text, others);
  run = conflict->obstacles->len > 0
            ? grl_problem_fixed (problem, grl_ints_at (conflict->obstacles, 0))->run
            : grl_problem_pin (problem, grl_ints_at (conflict->pins, 0))->run;

  /* An obstacle may run on for the whole clip, so the note takes the part nearest to the trouble.
   */
  metal = grl_run_rect (scene, run);
  x = CLAMP (grl_rect_centre_x (trouble), metal.x0, metal.x1);
  y = CLAMP (grl_rect_centre_y (trouble), metal.y0, metal.y1);
  grl_scene_add (scene,
                 (GrlFigure){ GRL_FIGURE_NOTE, GRL_INK_ZONE, MAX (run.layer, ACCESS_LAYER),
                              grl_rect_intersection (
                                  metal, grl_rect_grow ((GrlRect){ x, y, x, y }, scene->pitch)),
                              text->str, .alone = TRUE });
}

/* In a window, plain geometry may say more than a near miss. Returns whether there is any. */
static gboolean
draw_geometry (GrlScene *scene, const GrlProblem *problem, const GrlConflict *conflict)
{
  GrlMiss shorted = grl_conflict_find_short (conflict, problem);
  GrlFlaw flaw = grl_conflict_find_flaw (conflict, problem);

  if (shorted.plane != 0)
    grl_draw_miss (scene, &shorted);
  else if (flaw.kind != GRL_FLAW_NONE)
    grl_draw_flaw (scene, problem, flaw);
  else if (conflict->proof != NULL)
    grl_draw_proof (scene, problem, conflict->proof, GRL_STEP_CONCLUSION);
  return shorted.plane != 0 || flaw.kind != GRL_FLAW_NONE || conflict->proof != NULL;
}

GrlScene *
grl_draw_conflict (const GrlScene *base, const GrlProblem *problem, const GrlConflict *conflict)
{
  GrlScene *scene = grl_draw_conflict_members (base, problem, conflict);

  if (problem->grid->tech != NULL && draw_geometry (scene, problem, conflict))
    {
      name_members (scene, base, problem, conflict);
      return scene;
    }
  grl_draw_routing (scene, problem, conflict->attempt);
  draw_violations (scene, problem, conflict);
  grl_draw_cut (scene, conflict);
  if (conflict->found_as == GRL_CONFLICT_CONGESTION && grl_routing_n_wires (conflict->attempt) == 0)
    draw_flight_lines (scene, problem, conflict);
  if (!has_notes (scene))
    name_rules (scene, problem, conflict);
  else
    name_other_rules (scene, problem, conflict);
  name_members (scene, base, problem, conflict);
  return scene;
}

/* The edges and vias that no net can use, whatever the others do, because of the obstacles. */
#include "scene/draw/draw.h"

typedef struct
{
  GrlScene *scene;
  const GrlProblem *problem;
  GrlRuleId rule;
  GrlPart cause;
  GrlPart sought;
  gboolean found;
} Search;

static void
cross_out (GrlScene *scene, GrlPart part)
{
  if (part.site.col >= 0 && part.site.col < scene->grid->n_cols)
    grl_draw_mark (scene, part, GRL_FIGURE_CROSS, GRL_INK_RULED_OUT);
}

static gboolean
is_waived (const Search *search, GrlPart part)
{
  return grl_problem_is_waived (search->problem, search->rule, search->cause.site, part.site);
}

static void
cross_out_via (GrlPart via, gpointer data)
{
  Search *search = data;
  const GrlGrid *grid = search->scene->grid;

  if (via.kind == GRL_PART_VIA && !is_waived (search, via)
      && grl_grid_is_usable (grid, grl_site_above (via.site)))
    grl_scene_add (search->scene,
                   (GrlFigure){ GRL_FIGURE_DISC, GRL_INK_RULED_OUT, via.site.layer + 1,
                                grl_via_rect (search->scene, via.site) });
}

static void
note_if_sought (GrlPart part, gpointer data)
{
  Search *search = data;

  search->found |= grl_part_equal (part, search->sought) && !is_waived (search, part);
}

static void
apply_rules (Search *search, GrlSubject subject, GrlPartFunc func)
{
  for (search->rule = 0; search->rule < GRL_N_RULES; search->rule++)
    if (grl_rule_get (search->rule)->subject == subject
        && grl_rule_applies (search->rule, search->problem->grid)
        && grl_rule_get (search->rule)->forbids != NULL)
      grl_rule_get (search->rule)->forbids (search->problem, search->cause, func, search);
}

/* Metal on a vertex ahead of an obstacle's line end ends there or nearer still. So while each such
 * end is forbidden, the vertex is of no use, and neither is the edge beyond it. */
static void
cross_out_ahead (Search *search, GrlSite end, GrlSide side)
{
  const GrlGrid *grid = search->scene->grid;
  GrlSite next = end;

  search->cause = grl_part_line_end (end, side);
  for (GrlSite at = end; grl_grid_step_along (grid, &next, side); at = next)
    {
      if (grl_problem_find_fixed (search->problem, next, FALSE) != GRL_NONE)
        return;
      cross_out (search->scene, (GrlPart){ GRL_PART_WIRE, side == GRL_HIGH ? at : next });
      search->sought = grl_part_line_end (next, -side);
      search->found = FALSE;
      apply_rules (search, GRL_SUBJECT_LINE_ENDS, note_if_sought);
      if (!search->found)
        return;
    }
}

void
grl_draw_graph (GrlScene *scene, const GrlProblem *problem)
{
  Search search = { scene, problem };

  scene->show_graph = TRUE;
  for (int i = 0; i < grl_problem_n_fixed (problem); i++)
    {
      const GrlFixed *fixed = grl_problem_fixed (problem, i);

      if (!grl_problem_fixed_is_live (problem, fixed))
        continue;
      if (fixed->is_via)
        {
          search.cause = (GrlPart){ GRL_PART_VIA, grl_run_end (fixed->run, GRL_LOW) };
          apply_rules (&search, GRL_SUBJECT_VIAS, cross_out_via);
        }
      else if (fixed->net == GRL_NONE && !problem->grid->layers[fixed->run.layer].pins_only)
        for (GrlSide side = GRL_LOW; side <= GRL_HIGH; side += 2)
          cross_out_ahead (&search, grl_run_end (fixed->run, side), side);
    }
}

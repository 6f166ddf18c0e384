/* Changes of a library cell: a longer pin, or a smaller obstruction. */
#include "explain/fixes/real-moves.h"

#include "check/lef/drc.h"
#include "model/design/edit.h"
#include "model/edit/reshape.h"
#include "model/tech/lef-rule.h"

#include <glib/gi18n-lib.h>

enum
{
  MOST_TRACKS = 4,
  MOST_HALF_TRACKS = 4,
  MOST_HOLES = 8,
  EXTENT_OF_A_TRIM = 5 /* the metal under an obstruction has to be drawn anew */
};

static void
add_change (GPtrArray *moves, const GrlProblem *problem, GrlMove move, const char *verb,
            const char *name, const char *preposition, GrlShape own)
{
  GString *edit = g_string_new (verb);

  grl_edit_add_name (edit, name);
  grl_edit_add_place (g_string_append (edit, preposition), problem->grid->tech, own.plane, own.box);
  move.edit = g_string_free (edit, FALSE);
  grl_moves_add (moves, move);
}

static guint
count_violations (const GrlProblem *problem, const GArray *shapes, const GrlShape *near)
{
  const GrlTech *tech = problem->grid->tech;
  g_autofree GrlTechRules *rules = grl_tech_rules_with_rules (&tech->rules, &problem->rules);
  g_autoptr (GArray) violations = grl_drc_violations_new ();
  GrlDrcInput layout = { tech, rules, shapes, GRL_BOX_EVERYWHERE };

  grl_drc_find_violations (&layout, near->plane, violations);
  return violations->len;
}

/* It keeps half a spacing from the cell's edge, and breaks no rule beside the cell's own metal. */
static gboolean
is_legal (const GrlProblem *problem, const GrlCell *cell, GArray *shapes, GrlShape added)
{
  int spacing = grl_tech_rules_least_spacing (&problem->grid->tech->rules, added.plane);
  guint n_before, n_after;

  if (!grl_box_covers (grl_box_grow (cell->outline, -(spacing + 1) / 2), added.box))
    return FALSE;
  n_before = count_violations (problem, shapes, &added);
  grl_shapes_add (shapes, added);
  n_after = count_violations (problem, shapes, &added);
  g_array_set_size (shapes, shapes->len - 1);
  return n_after <= n_before;
}

/* A bar from one side of the box: all of an end, or a wire's width from the middle of a flank. */
static GrlBox
make_bar (const GrlTech *tech, const GrlShape *shape, int side, int length)
{
  gboolean is_upright = side >= 2;
  GrlBox box = is_upright ? grl_box_transpose (shape->box) : shape->box;
  int width = tech->layers[GRL_PLANE_LAYER (shape->plane)].width;
  GrlBox bar = side % 2 ? (GrlBox){ box.x1, box.y0, box.x1 + length, box.y1 }
                        : (GrlBox){ box.x0 - length, box.y0, box.x0, box.y1 };

  if (grl_box_height (box) > MAX (grl_box_width (box), 2 * width))
    {
      bar.y0 += (grl_box_height (box) - width) / 2 / tech->grid * tech->grid;
      bar.y1 = bar.y0 + width;
    }
  return is_upright ? grl_box_transpose (bar) : bar;
}

static void
add_extensions (GPtrArray *moves, const GrlProblem *problem, int index)
{
  const GrlTech *tech = problem->grid->tech;
  const GrlPin *pin = grl_problem_pin (problem, index);
  const GrlCell *cell = grl_problem_cell (problem, pin->cell);
  const char *label = grl_cell_pin_label (cell, pin->name);
  g_autofree char *name = g_strconcat (cell->type, "/", label, NULL);
  g_autoptr (GArray) shapes = grl_problem_list_shapes (problem);

  for (int i = (int) shapes->len; i-- > 0;)
    if (!grl_box_touches (grl_shapes_at (shapes, i)->box, cell->outline))
      g_array_remove_index_fast (shapes, i);
  for (int i = 0; i < (int) shapes->len * 4 && label != NULL; i++)
    {
      const GrlShape shape = *grl_shapes_at (shapes, i / 4);
      int pitch = grl_tech_pitch (tech, GRL_PLANE_LAYER (shape.plane));
      GrlShape added = shape;

      for (int n_tracks = 1;
           n_tracks <= MOST_TRACKS && shape.owner == index && !GRL_PLANE_IS_CUT (shape.plane);
           n_tracks++)
        {
          GrlMove move = { GRL_FIX_PIN, index, 0,
                           grl_design_fix_size (GRL_DESIGN_FIX_LIBRARY, n_tracks) };

          added.box = make_bar (tech, &shape, i % 4, n_tracks * pitch);
          if (!is_legal (problem, cell, shapes, added))
            break;
          move.text =
              g_strdup_printf (_ ("Lengthen pin %s of %s by %s µm on %s, in the LEF."), label,
                               cell->type, grl_tech_length (tech, (gint64) n_tracks * pitch).text,
                               grl_tech_plane_name (tech, shape.plane));
          add_change (moves, problem, move, "extend library pin", name, " with",
                      grl_shape_on (added.plane, grl_cell_own_box (cell, added.box), added.kind));
        }
    }
}

static void
add_trims (GPtrArray *moves, const GrlProblem *problem, const GrlBlame *blame, int index, int item)
{
  const GrlTech *tech = problem->grid->tech;
  const GrlFixed *fixed = grl_problem_fixed (problem, index);
  const GrlCell *cell = grl_problem_cell (problem, fixed->real.cell);
  const GrlShape *shape = &fixed->real.shapes[item];
  g_autoptr (GArray) holes = grl_list_holes (problem, shape, blame->victims);

  for (guint i = 0; i < MIN (holes->len, MOST_HOLES); i++)
    {
      /* From the smallest to the largest, in even steps if there are many. */
      GrlBox hole = grl_boxes_at (
          holes, holes->len <= MOST_HOLES ? i : i * (holes->len - 1) / (MOST_HOLES - 1));
      GrlMove move = { GRL_FIX_PIN,
                       grl_problem_n_pins (problem) + fixed->real.cell,
                       0,
                       grl_design_fix_size (GRL_DESIGN_FIX_LIBRARY, EXTENT_OF_A_TRIM + (int) i),
                       NULL,
                       g_strdup_printf (
                           _ ("Take %s × %s µm out of the %s obstruction of %s, in the LEF."),
                           grl_tech_length (tech, grl_box_width (hole)).text,
                           grl_tech_length (tech, grl_box_height (hole)).text,
                           grl_tech_plane_name (tech, shape->plane), cell->type) };

      add_change (moves, problem, move, "trim library obstruction", cell->type, " at",
                  grl_shape_on (shape->plane, grl_cell_own_box (cell, hole), shape->kind));
    }
}

/* Whether the pin, once moved, touches the metal of another pin of its cell. */
static gboolean
is_shorted_after (const GrlProblem *problem, int index, GrlPoint by)
{
  const GrlPin *pin = grl_problem_pin (problem, index);
  g_autoptr (GArray) shapes = grl_problem_list_shapes (problem);
  GrlBox outline = grl_problem_cell (problem, pin->cell)->outline;

  for (int i = 0; i < (int) shapes->len; i++)
    for (int k = 0; k < pin->real.n_shapes; k++)
      {
        const GrlShape *other = grl_shapes_at (shapes, i), *own = &pin->real.shapes[k];

        if (other->owner != index && other->kind == GRL_SHAPE_PIN && other->plane == own->plane
            && other->net != pin->net && grl_box_overlaps (other->box, outline)
            && grl_box_touches (other->box, grl_box_move (own->box, by.x, by.y)))
          return TRUE;
      }
  return FALSE;
}

/* No more metal, and no move of the cell, ends a short within it. */
static void
add_pin_moves (GPtrArray *moves, const GrlProblem *problem, int index)
{
  const GrlTech *tech = problem->grid->tech;
  const GrlPin *pin = grl_problem_pin (problem, index);
  g_autofree char *what = g_strdup_printf (_ ("pin %s"), pin->name);

  for (int i = 0; i < 4 * MOST_HALF_TRACKS; i++)
    {
      gboolean is_upright = i % 4 >= 2;
      int pitch = tech->layers[pin->run.layer].pitch[i % 2 ? GRL_VERTICAL : GRL_HORIZONTAL];
      int length = (i / 4 + 1) * pitch / 2 / tech->grid * tech->grid;

      for (int way = -1; way <= 1; way += 2)
        {
          GrlPoint by = is_upright ? (GrlPoint){ 0, way * length } : (GrlPoint){ way * length, 0 };
          g_autofree char *text = NULL;
          GString *edit;

          if (is_shorted_after (problem, index, by))
            continue;
          text = grl_describe_move (tech, what, by);
          edit = g_string_new ("move pin");
          grl_edit_add_name (edit, pin->name);
          grl_edit_add_point (g_string_append (edit, " by"), tech, by);
          grl_moves_add (
              moves,
              (GrlMove){ GRL_FIX_PIN, index, 0, grl_design_fix_size (GRL_DESIGN_FIX_LIBRARY, i / 4),
                         g_string_free (edit, FALSE),
                         g_strjoin (" ", text, _ ("That changes only this instance."), NULL) });
        }
    }
}

void
grl_moves_add_for_library (GPtrArray *moves, const GrlProblem *problem, const GrlBlame *blame)
{
  for (guint i = 0; i < blame->pins->len; i++)
    {
      int index = grl_problem_find_pin (problem, blame->pins->pdata[i]);
      const GrlPin *pin = index != GRL_NONE ? grl_problem_pin (problem, index) : NULL;

      if (pin != NULL && pin->cell != GRL_NONE && pin->real.n_shapes > 0
          && grl_problem_cell (problem, pin->cell)->type != NULL)
        (is_shorted_after (problem, index, (GrlPoint){ 0 }) ? add_pin_moves : add_extensions) (
            moves, problem, index);
    }
  for (int i = 0, item; i < (int) blame->obstacles->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (blame->obstacles, i);
      int index = shape->kind == GRL_SHAPE_OBSTRUCTION
                      ? grl_problem_find_obstacle (problem, shape, &item)
                      : GRL_NONE;

      if (index != GRL_NONE && grl_fixed_is_of_cell (grl_problem_fixed (problem, index)))
        add_trims (moves, problem, blame, index, item);
    }
}

#include "design/access/row.h"

#include "design/window/cutout.h"

/* From the cells to the edge of the die, where each net has its other pin. */
#define MARGIN_PITCHES 100

int
grl_macro_pin_layer (const GrlMacro *self, int pin)
{
  int layer = 0;

  for (guint i = 0; i < self->shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (self->shapes, i);

      if (shape->kind == GRL_SHAPE_PIN && shape->item == pin && !GRL_PLANE_IS_CUT (shape->plane))
        layer = MAX (layer, GRL_PLANE_LAYER (shape->plane));
    }
  return layer;
}

void
grl_lead_out (GrlDesign *design, int net)
{
  int pin = grl_design_add_io_pin (design, grl_design_net (design, net)->name);
  GrlBox corner = { design->die.x0, design->die.y0, design->die.x0 + 1, design->die.y0 + 1 };

  grl_shapes_add (grl_design_io_pin (design, pin)->shapes,
                  grl_shape_on (GRL_METAL_PLANE (1), corner, GRL_SHAPE_PIN));
  grl_design_net (design, net)->regular = TRUE;
  grl_design_connect (design, net, (GrlPinRef){ GRL_NONE, pin });
}

static void
add_cell (const GrlRow *self, GrlDesign *design, int index)
{
  const GrlMacro *macro = self->cells[index]->macro;
  gboolean alone = self->cells[1] == NULL;
  GrlComponent cell = { .name = alone ? macro->name : (index == 0 ? "left" : "right"),
                        .macro = macro,
                        .at = self->placements[index].at,
                        .orient = self->placements[index].orient,
                        .placed = TRUE };

  grl_design_add_component (design, cell);
  for (int i = 0; i < (int) macro->pins->len; i++)
    {
      const GrlMacroPin *pin = grl_macro_pin (macro, i);
      g_autofree char *own = g_strconcat (cell.name, "/", pin->name, NULL);
      int net = grl_design_add_net (design, alone || pin->supply ? pin->name : own);

      grl_design_connect (design, net, (GrlPinRef){ index, i });
      if (self->only ? self->only->pin == i : !pin->supply && grl_macro_pin_layer (macro, i) == 1)
        grl_lead_out (design, net);
    }
}

GrlProblem *
grl_row_cut (const GrlRow *self, gboolean thorough, GError **error)
{
  const GrlTech *tech = self->cells[0]->library->tech;
  g_autoptr (GrlDesign) design = grl_design_new (tech->rules.units);
  g_autoptr (GrlCutout) window = NULL;
  GrlCutoutPlan plan = { .box = GRL_BOX_EMPTY,
                         .bottom = self->on_first_layer ? 1 : 2,
                         .top = self->only ? self->only->layer + 1 : 2,
                         .rules = &self->cells[0]->rules,
                         .thorough = thorough,
                         .lean = TRUE };
  int n_cells = self->cells[1] == NULL ? 1 : 2;
  int pitch = grl_tech_pitch (tech, MIN (plan.top, tech->n_layers));

  grl_tech_unref (design->tech);
  design->tech = grl_tech_ref (tech);
  for (int i = 0; i < n_cells; i++)
    plan.box =
        grl_box_union (plan.box, grl_placement_apply (&self->placements[i], self->cells[i]->macro,
                                                      self->cells[i]->macro->bounds));
  design->die =
      grl_box_grow (plan.box, MARGIN_PITCHES * MIN (pitch, GRL_MAX_COORDINATE / MARGIN_PITCHES));
  for (int i = 0; i < n_cells; i++)
    add_cell (self, design, i);
  grl_design_index (design);
  window = grl_cutout_new (design, &plan, error);
  return window ? grl_problem_ref (window->problem) : NULL;
}

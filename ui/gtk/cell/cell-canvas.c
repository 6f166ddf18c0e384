#include "gtk/cell/cell-canvas.h"

#include "cell/explain/cell-steps.h"
#include "gtk/widgets/widgets.h"
#include "scene/cell/sheet.h"
#include "scene/draw/draw-cell.h"

#include <math.h>

#define STALE_OPACITY 0.5

typedef struct
{
  GrlCellWork *work;
  GrlCellLayout *layout; /* the one drawn, which stays while the next is sought */
  gboolean is_passive;   /* masks or a step's own placement are drawn: nothing can be moved */
  int held;              /* the transistor being dragged */
} State;

static State *
get_state (GrlCanvas *canvas)
{
  return g_object_get_data (G_OBJECT (canvas), "cell");
}

static void
free_state (gpointer data)
{
  State *state = data;

  g_object_unref (state->work);
  g_clear_pointer (&state->layout, grl_cell_layout_unref);
  g_free (state);
}

static void
refresh (GrlCanvas *canvas)
{
  State *state = get_state (canvas);
  const GrlSynthesis *result = grl_cell_work_get_result (state->work);
  const GrlCellLayout *layout = result != NULL ? grl_synthesis_get_shown (result) : NULL;
  const GrlRepairRound *round = grl_cell_work_get_shown_round (state->work);
  const GrlCellLayout *stuck =
      result != NULL && result->steps != NULL ? result->steps->stuck : NULL;
  gboolean masks = grl_cell_work_shows_masks (state->work);
  gboolean is_same_cell =
      state->layout != NULL
      && state->layout->spec->netlist == grl_cell_work_get_spec (state->work)->netlist;

  layout = layout != NULL ? layout : stuck;
  gtk_widget_set_opacity (GTK_WIDGET (canvas), layout != NULL ? 1 : STALE_OPACITY);
  if (result == NULL && is_same_cell)
    return;
  g_clear_pointer (&state->layout, grl_cell_layout_unref);
  grl_canvas_set_overlay (canvas, GRL_OVERLAY_HIGHLIGHT, NULL);
  if (layout == NULL)
    {
      grl_canvas_set_overlay (canvas, GRL_OVERLAY_FOCUS, NULL);
      grl_canvas_set_scene (canvas, NULL);
      return;
    }
  state->layout = grl_cell_layout_ref (round != NULL ? round->artwork->layout : layout);
  state->is_passive = masks || (stuck != NULL && grl_cell_work_get_step (state->work) != 0);
  if (round != NULL)
    grl_picture_show_round (grl_canvas_get_picture (canvas), round, masks);
  else
    grl_picture_show_cell (grl_canvas_get_picture (canvas), result,
                           grl_cell_work_get_step (state->work), masks);
  gtk_widget_queue_draw (GTK_WIDGET (canvas));
}

/* The transistor's first finger. */
static GrlTransistorSpec
find_place (const GrlCellLayout *layout, int transistor)
{
  const GrlSlot *row =
      layout->placement.slots[grl_netlist_transistor (layout->spec->netlist, transistor)->type];
  int gate = 1;

  while (row[gate].transistor != transistor)
    gate++;
  return (GrlTransistorSpec){ gate, row[gate].flipped };
}

static char *
place_edit (const GrlCellSpec *spec, int transistor, GrlTransistorSpec place)
{
  g_autofree char *name = grl_edit_quote (grl_netlist_transistor (spec->netlist, transistor)->name);

  if (place.gate == 0)
    return g_strconcat ("free ", name, NULL);
  return g_strdup_printf ("place %s at %d%s", name, place.gate, place.flipped ? " flipped" : "");
}

char *
grl_cell_toggle_edit (const GrlCellSpec *spec, const GrlCellLayout *layout, int transistor)
{
  if (spec->transistors[transistor].gate != 0 || layout == NULL)
    return place_edit (spec, transistor, (GrlTransistorSpec){ 0 });
  return place_edit (spec, transistor, find_place (layout, transistor));
}

/* Takes `edit`. */
static void
make_edit (GrlCanvas *canvas, char *edit)
{
  gtk_widget_activate_action (GTK_WIDGET (canvas), "cell.edit", "s", edit);
  g_free (edit);
}

static int
nearest_gate (const GrlCellLayout *layout, double x)
{
  return (int) CLAMP (round (x / (2 * layout->frame.step)), 0, GRL_MAX_CELL_WIDTH - 2);
}

/* Through whatever is drawn over it. */
static int
pointed_transistor (GrlCanvas *canvas)
{
  const GrlCellLayout *layout = get_state (canvas)->layout;
  GrlSpot spot = grl_canvas_get_spot (canvas);
  int gate;

  if (layout == NULL || get_state (canvas)->is_passive || !spot.on_world
      || spot.layer > GRL_LAYER_DEVICE)
    return GRL_NONE;
  gate = MIN (nearest_gate (layout, spot.x), layout->placement.width - 1);
  return layout->placement
      .slots[2 * spot.y < layout->frame.problem->grid->y[layout->frame.tracks + 1] ? GRL_PMOS
                                                                                   : GRL_NMOS][gate]
      .transistor;
}

static void
on_pointed (GrlCanvas *canvas)
{
  const GrlScene *scene = grl_picture_get_scene (grl_canvas_get_picture (canvas));
  const GrlFigure *figure = grl_canvas_get_spot (canvas).figure;
  g_autoptr (GrlScene) overlay = NULL;
  g_autofree char *hint = NULL;

  if (figure != NULL)
    {
      const GrlNetlist *netlist = get_state (canvas)->layout->spec->netlist;

      overlay = grl_scene_new_overlay (scene);
      grl_scene_outline_objects (overlay, scene, &figure->object, 1, GRL_INK_ACCENT);
      hint = grl_text_printable (figure->object.kind == GRL_OBJECT_NET
                                     ? grl_netlist_signal (netlist, figure->object.index)->name
                                     : figure->text);
    }
  gtk_widget_set_tooltip_text (GTK_WIDGET (canvas), hint);
  grl_canvas_set_overlay (canvas, GRL_OVERLAY_HIGHLIGHT, overlay);
}

static gboolean
on_grabbed (GrlCanvas *canvas)
{
  get_state (canvas)->held = pointed_transistor (canvas);
  return get_state (canvas)->held != GRL_NONE;
}

static int
target_gate (GrlCanvas *canvas)
{
  return MAX (
      1, nearest_gate (get_state (canvas)->layout, grl_canvas_locate (canvas, GRL_LAYER_DEVICE).x));
}

static gboolean
is_holding (const State *state)
{
  return state->held != GRL_NONE && state->layout != NULL
         && state->held < grl_netlist_n_transistors (state->layout->spec->netlist);
}

static void
on_dragged (GrlCanvas *canvas)
{
  const State *state = get_state (canvas);
  g_autoptr (GrlScene) overlay = NULL;

  if (!is_holding (state))
    return;
  overlay = grl_draw_cell_target (grl_picture_get_scene (grl_canvas_get_picture (canvas)),
                                  state->layout, state->held, target_gate (canvas));
  grl_canvas_set_overlay (canvas, GRL_OVERLAY_TOOL, overlay);
}

static void
on_dropped (GrlCanvas *canvas)
{
  const State *state = get_state (canvas);
  GrlTransistorSpec place;

  grl_canvas_set_overlay (canvas, GRL_OVERLAY_TOOL, NULL);
  if (!is_holding (state))
    return;
  place = find_place (state->layout, state->held);
  place.gate = target_gate (canvas);
  make_edit (canvas, place_edit (state->layout->spec, state->held, place));
}

static void
on_clicked (GrlCanvas *canvas)
{
  const State *state = get_state (canvas);
  int transistor = pointed_transistor (canvas);

  grl_canvas_set_overlay (canvas, GRL_OVERLAY_TOOL, NULL);
  if (transistor != GRL_NONE)
    make_edit (canvas, grl_cell_toggle_edit (grl_cell_work_get_spec (state->work), state->layout,
                                             transistor));
}

static void
on_inspected (GrlCanvas *canvas)
{
  const State *state = get_state (canvas);
  int transistor = pointed_transistor (canvas);
  GrlTransistorSpec place;

  if (transistor == GRL_NONE)
    return;
  place = find_place (state->layout, transistor);
  place.flipped = !place.flipped;
  make_edit (canvas, place_edit (state->layout->spec, transistor, place));
}

void
grl_cell_canvas_attach (GrlCanvas *canvas, GrlCellWork *work)
{
  State state = { g_object_ref (work), .held = GRL_NONE };

  g_object_set_data_full (G_OBJECT (canvas), "cell", g_memdup2 (&state, sizeof state), free_state);
  grl_widget_watch (canvas, work, "changed", refresh);
  grl_widget_watch (canvas, work, "settled", refresh);
  grl_widget_watch (canvas, work, "shown", refresh);
  g_signal_connect (canvas, "pointed", G_CALLBACK (on_pointed), NULL);
  g_signal_connect (canvas, "grabbed", G_CALLBACK (on_grabbed), NULL);
  g_signal_connect (canvas, "dragged", G_CALLBACK (on_dragged), NULL);
  g_signal_connect (canvas, "dropped", G_CALLBACK (on_dropped), NULL);
  g_signal_connect (canvas, "clicked", G_CALLBACK (on_clicked), NULL);
  g_signal_connect (canvas, "inspected", G_CALLBACK (on_inspected), NULL);
}
